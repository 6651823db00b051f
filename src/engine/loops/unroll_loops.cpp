// k = 0                                       k = 0
// while (k < 2) {                becomes      if (k < 2) { sum += v[k]; k++
//   sum += v[k]; k++                            if (k < 2) { sum += v[k]; k++
// }                                               while (k < 2) ... } }
//
// Folding constants then leaves   sum += v[0]; sum += v[1].   The loop stays behind its copies
// until that shows it to be dead, so a wrong count could only cost time.
#include <algorithm>

#include "engine/ir/arithmetic.h"
#include "engine/ir/copying.h"
#include "engine/loops/counted_loop.h"
#include "engine/loops/loops.h"

namespace pauta::engine {
namespace {

class Unroller {
 public:
  explicit Unroller(Function& function)
      : function_(function),
        from_(predecessors(function)),
        live_(live_in(function)),
        dominates_(function) {}

  // How many turns to write out; none if the loop should stay.
  std::size_t turns_to_unroll(const Loop& loop) const {
    if (from_[loop.header].size() != 2) return 0;
    for (const BlockId id : {loop.header, from_[loop.header].back()}) {
      const Instr& test = function_.blocks[id].last();
      const std::size_t turns = count_turns(loop, test);
      if (turns > 0) return is_worth_it(loop, turns, test.a) ? turns : 0;
    }
    return 0;
  }

  void unroll(const Loop& loop, std::size_t turns) {
    std::vector<Reg> shared = live_[loop.header];
    for (const BlockId id : loop.blocks) {
      for_each_successor(function_.blocks[id], [&](BlockId next) {
        if (!is_in(loop, next)) shared.insert(shared.end(), live_[next].begin(), live_[next].end());
      });
    }
    std::sort(shared.begin(), shared.end());
    // From the last copy to the first. The one that only finds the test false is among them.
    BlockId next = loop.header;
    for (std::size_t turn = 0; turn <= turns; ++turn) {
      const BlockId copy = copy_blocks(function_, loop.blocks, shared);
      for (BlockId id = copy; id < function_.block_count(); ++id)
        redirect(function_.blocks[id], copy, next);
      next = copy;
    }
    redirect(function_.blocks[from_[loop.header].front()], loop.header, next);
    live_.resize(function_.blocks.size());
    live_[next] = live_[loop.header];
  }

 private:
  static constexpr std::size_t most_turns = 64;

  static bool is_in(const Loop& loop, BlockId id) {
    return std::binary_search(loop.blocks.begin(), loop.blocks.end(), id);
  }

  // What each turn adds to a register, if it does nothing else to it.
  std::int32_t stride_of(const Loop& loop, Value counter) const {
    std::int32_t stride = 0;
    for (const BlockId id : loop.blocks) {
      for (const Instr& instr : function_.blocks[id].code) {
        if (instr.dst != counter.reg()) continue;
        const bool steps = (instr.op == Op::add || instr.op == Op::sub) && instr.a == counter &&
                           instr.b.is_constant() && dominates_(id, from_[loop.header].back());
        if (!steps || stride != 0) return 0;
        stride = instr.op == Op::add ? instr.b.bits : -instr.b.bits;
      }
    }
    return stride;
  }

  std::size_t count_turns(const Loop& loop, const Instr& test) const {
    if (test.op != Op::branch || test.type != Type::integer || !test.a.is_reg() ||
        !test.b.is_constant() || is_in(loop, test.target) == is_in(loop, test.other))
      return 0;
    const std::optional<std::int32_t> start =
        constant_after(function_, from_, from_[loop.header].front(), test.a.reg());
    if (!start) return 0;
    const std::int32_t stride = stride_of(loop, test.a);
    const Cond goes_on = is_in(loop, test.target) ? test.cond : negated(test.cond);
    std::size_t turns = 0;
    for (std::int32_t value = *start; holds(goes_on, value, test.b.bits); value += stride) {
      if (++turns > most_turns) return 0;
    }
    return turns;
  }

  // A longer loop is better left to vectors, unless it only reads, and down a column. Its elements
  // then lie apart, while those of the loop around it may well be neighbours.
  bool is_worth_it(const Loop& loop, std::size_t turns, Value counter) const {
    constexpr std::size_t most_short_turns = 12, largest_short = 320, largest_column = 900;
    std::size_t size = 0;
    bool stores = false, multiplies = false;
    for (const BlockId id : loop.blocks) {
      for (const Instr& instr : function_.blocks[id].code) {
        if (instr.is_call()) return false;
        stores = stores || instr.op == Op::store;
        multiplies =
            multiplies || (instr.op == Op::mul && instr.a == counter && instr.b.is_constant());
        ++size;
      }
    }
    if (multiplies && !stores && loop.blocks.size() <= 2) return turns * size <= largest_column;
    return turns <= most_short_turns && turns * size <= largest_short;
  }

  Function& function_;
  std::vector<std::vector<BlockId>> from_;
  std::vector<std::vector<Reg>> live_;
  Dominance dominates_;
};

}  // namespace

bool unroll_loops(Function& function) {
  constexpr std::size_t largest_function = 4000;
  const std::vector<int> depths = loop_depths(function);
  std::vector<Loop> loops = innermost_loops(function);
  std::erase_if(loops, [&](const Loop& loop) { return depths[loop.header] < 2; });
  if (loops.empty()) return false;
  Unroller unroller(function);
  std::vector<std::size_t> turns;
  turns.reserve(loops.size());
  for (const Loop& loop : loops) turns.push_back(unroller.turns_to_unroll(loop));
  bool changed = false;
  // The last loop first, since the one before may lead straight into it.
  for (std::size_t i = 0; i < loops.size(); ++i) {
    if (turns[i] == 0 || function.size() > largest_function) continue;
    unroller.unroll(loops[i], turns[i]);
    changed = true;
  }
  if (changed) tidy(function);
  return changed;
}

}  // namespace pauta::engine
