#include "engine/loops/counted_loop.h"

#include <algorithm>

#include "engine/ir/arithmetic.h"
#include "engine/ir/copying.h"

namespace pauta::engine {
namespace {

// Follows one turn of a loop, with each register standing for what it holds at the start.
class TurnTracer {
 public:
  TurnTracer(Function& function, CountedLoop& loop) : function_(function), loop_(loop) {}

  // False if the loop isn't counted.
  bool trace(const Dominance& dominates) {
    std::map<BlockId, Forms> on_entry;
    for (const BlockId id : loop_.blocks) {
      forms_ = std::move(on_entry[id]);
      for (Instr& instr : function_.blocks[id].code) step(instr, dominates(id, loop_.latch()));
      for_each_successor(function_.blocks[id], [&](BlockId next) {
        const auto [entry, is_first] = on_entry.try_emplace(next, forms_);
        if (!is_first && id != loop_.latch()) merge_into(entry->second);
      });
    }
    find_counters();
    for (LoopInstr& each : loop_.code) {
      settle(each.a);
      settle(each.result);
      if (each.is_access()) find_address(each);
    }
    return read_test(function_.blocks[loop_.latch()].last());
  }

 private:
  // For the registers that the turn has assigned so far.
  using Forms = std::map<Reg, std::optional<Affine>>;

  std::optional<Affine> form_of(Value value) const {
    if (value.is_none()) return std::nullopt;
    const auto found = value.is_reg() ? forms_.find(value.reg()) : forms_.end();
    return found != forms_.end() ? found->second : Affine::of(value);
  }

  void step(Instr& instr, bool always) {
    LoopInstr traced{&instr, always, form_of(instr.a)};
    if (instr.dst != no_reg) {
      traced.result = affine_result(instr, traced.a, form_of(instr.b));
      forms_[instr.dst] = traced.result;
      loop_.assigned.insert(instr.dst);
    }
    loop_.code.push_back(std::move(traced));
  }

  void merge_into(Forms& other) const {
    for (const auto& entry : forms_) other.try_emplace(entry.first);
    for (auto& [reg, form] : other) {
      if (form != form_of(Value::of(reg))) form.reset();
    }
  }

  void find_counters() {
    for (const auto& [reg, form] : forms_) {
      const bool is_carried = std::binary_search(loop_.live_in.begin(), loop_.live_in.end(), reg);
      if (is_carried && form && form->terms == Terms{{reg, 1}})
        loop_.counters[reg] = {form->constant, form->wraps};
    }
  }

  // Drops a form that depends on what other turns compute, or moves too fast.
  void settle(std::optional<Affine>& form) const {
    constexpr std::int64_t largest_stride = 1 << 12;
    if (!form) return;
    bool is_known = std::abs(loop_.stride_of(*form)) <= largest_stride;
    for (const auto& term : form->terms) {
      if (const auto counter = loop_.counters.find(term.first); counter != loop_.counters.end()) {
        form->wraps = form->wraps || counter->second.wraps;
      } else if (loop_.assigned.contains(term.first)) {
        is_known = false;
      }
    }
    if (!is_known) form.reset();
  }

  void find_address(LoopInstr& access) const {
    const Instr& instr = *access.instr;
    if (!access.a && !instr.a.is_none()) return;
    const Affine address = access.a.value_or(Affine{}) * instr.scale + instr.offset;
    if (address.is_small()) access.address = address;
    settle(access.address);
  }

  bool read_test(const Instr& test) {
    std::optional<Affine> left = form_of(test.a), right = form_of(test.b);
    settle(left);
    settle(right);
    const Cond cond = test.target == loop_.header() ? test.cond : negated(test.cond);
    if (test.type != Type::integer || !left || !right || cond == Cond::eq || cond == Cond::ne)
      return false;
    loop_.left = *left;
    loop_.right = *right;
    loop_.slack = (cond == Cond::lt || cond == Cond::le ? *right - *left : *left - *right) +
                  (cond == Cond::le || cond == Cond::ge ? 1 : 0);
    return loop_.stride_of(loop_.slack) < 0;
  }

  Function& function_;
  CountedLoop& loop_;
  Forms forms_;
};

// The block that follows the loop, if only its last block leaves it or goes back to its header.
std::optional<BlockId> only_exit(const Function& function, const Loop& loop) {
  constexpr std::size_t most_blocks = 48, most_instructions = 1000;
  const auto is_inside = [&](BlockId id) {
    return std::binary_search(loop.blocks.begin(), loop.blocks.end(), id);
  };
  std::size_t size = 0;
  bool is_plain = loop.blocks.size() <= most_blocks;
  for (const BlockId id : loop.blocks) {
    const Block& block = function.blocks[id];
    size += block.code.size();
    for (const Instr& instr : block.code) is_plain = is_plain && !instr.is_call();
    for_each_successor(block, [&](BlockId next) {
      is_plain = is_plain && (id == loop.blocks.back() || (next > id && is_inside(next)));
    });
  }
  const Instr& test = function.blocks[loop.blocks.back()].last();
  if (!is_plain || size > most_instructions || test.op != Op::branch) return std::nullopt;
  if (test.target == loop.header && !is_inside(test.other)) return test.other;
  if (test.other == loop.header && !is_inside(test.target)) return test.target;
  return std::nullopt;
}

// The registers whose only assignment is that of a constant.
std::map<Reg, std::int32_t> lasting_constants(const Function& function) {
  const std::vector<DefUseCounts> mentions = count_defs_and_uses(function);
  std::map<Reg, std::int32_t> constants;
  for (const Block& block : function.blocks) {
    for (const Instr& instr : block.code) {
      if (instr.op == Op::move && instr.a.is_constant() && mentions[instr.dst].defs == 1)
        constants[instr.dst] = instr.a.bits;
    }
  }
  return constants;
}

}  // namespace

std::int64_t CountedLoop::stride_of(const Affine& form) const {
  std::int64_t stride = 0;
  for (const auto& [reg, factor] : form.terms) {
    if (counters.contains(reg)) stride += factor * counters.at(reg).stride;
  }
  return stride;
}

std::vector<Loop> innermost_loops(const Function& function) {
  std::vector<Loop> loops = find_loops(function);
  std::vector<bool> is_header(function.blocks.size());
  for (const Loop& loop : loops) is_header[loop.header] = true;
  std::erase_if(loops, [&](const Loop& loop) {
    return std::any_of(loop.blocks.begin() + 1, loop.blocks.end(),
                       [&](BlockId id) { return is_header[id]; });
  });
  return loops;
}

std::optional<std::int32_t> constant_after(const Function& function,
                                           const std::vector<std::vector<BlockId>>& predecessors,
                                           BlockId block, Reg reg) {
  constexpr int most_blocks = 16;
  for (int count = 0; count < most_blocks; ++count) {
    const std::vector<Instr>& code = function.blocks[block].code;
    for (auto instr = code.rbegin(); instr != code.rend(); ++instr) {
      bool assigns = false;
      for_each_def(*instr, [&](Reg def) { assigns = assigns || def == reg; });
      if (!assigns) continue;
      const bool is_constant = instr->op == Op::move && instr->a.is_constant();
      return is_constant ? std::optional(instr->a.bits) : std::nullopt;
    }
    if (predecessors[block].size() != 1) break;
    block = predecessors[block].front();
  }
  return std::nullopt;
}

std::vector<CountedLoop> find_counted_loops(Function& function) {
  std::vector<CountedLoop> counted;
  const std::vector<Loop> loops = innermost_loops(function);
  if (loops.empty()) return counted;
  const Dominance dominates(function);
  const auto from = predecessors(function);
  const auto live = live_in(function);
  const std::map<Reg, std::int32_t> lasting = lasting_constants(function);
  for (const Loop& loop : loops) {
    const std::optional<BlockId> exit = only_exit(function, loop);
    if (!exit || function.blocks[loop.header].is_cold) continue;
    CountedLoop found{loop.blocks, 0, *exit, live[loop.header], live[*exit]};
    if (!TurnTracer(function, found).trace(dominates)) continue;
    for (const Reg reg : found.live_in) {
      if (lasting.contains(reg)) found.constants[reg] = lasting.at(reg);
      if (from[loop.header].size() != 2 || !found.counters.contains(reg)) continue;
      if (const auto start = constant_after(function, from, from[loop.header].front(), reg))
        found.constants[reg] = *start;
    }
    counted.push_back(std::move(found));
  }
  for (CountedLoop& loop : counted) {
    loop.preheader = function.add_block({make_jump(loop.header())});
    for (const BlockId before : from[loop.header()]) {
      if (before != loop.latch()) redirect(function.blocks[before], loop.header(), loop.preheader);
    }
  }
  // One loop may lead straight into the next.
  for (CountedLoop& loop : counted) {
    const Instr& test = function.blocks[loop.latch()].last();
    loop.exit = test.target == loop.header() ? test.other : test.target;
  }
  return counted;
}

}  // namespace pauta::engine
