// do {                                        t = 30 * y
//   v[30 * y + x] = 0            becomes      do {
// } while (++x < n)                             v[t + x] = 0
//                                             } while (++x < n)
#include <algorithm>
#include <map>

#include "engine/ir/flow.h"
#include "engine/passes/passes.h"

namespace pauta::engine {
namespace {

// Gives each loop one block to be entered from, which does nothing else.
void add_preheaders(Function& function, const std::vector<Loop>& loops) {
  const auto from = predecessors(function);
  for (const Loop& loop : loops) {
    const BlockId preheader = function.add_block({make_jump(loop.header)});
    for (const BlockId before : from[loop.header]) {
      if (before >= loop.header) continue;
      for_each_successor(function.blocks[before], [&](BlockId& next) {
        if (next == loop.header) next = preheader;
      });
    }
  }
}

class Hoister {
 public:
  explicit Hoister(Function& function)
      : function_(function),
        mentions_(count_defs_and_uses(function)),
        assigned_in_(function.registers.size(), UINT32_MAX),
        replacement_(function.registers.size(), no_reg) {}

  // `blocks` takes in the preheaders of inner loops, each just before its header.
  void hoist(const std::vector<BlockId>& blocks, BlockId preheader, const std::vector<Reg>& live) {
    survey(blocks);
    for (const BlockId id : blocks) {
      std::vector<Instr> kept;
      for (Instr& instr : function_.blocks[id].code) {
        const bool was_live = std::binary_search(live.begin(), live.end(), instr.dst);
        if (hoisted_ >= most_hoisted || was_live || !is_invariant(instr, id == header_)) {
          kept.push_back(std::move(instr));
        } else {
          move_out(std::move(instr), function_.blocks[preheader]);
        }
      }
      function_.blocks[id].code = std::move(kept);
    }
  }

  // One register serves for all the uses of a constant in a loop.
  void share_constants() {
    for (Block& block : function_.blocks) {
      for (Instr& instr : block.code) {
        for_each_use(instr, [&](Value& use) {
          while (replacement_[use.reg()] != no_reg) use = Value::of(replacement_[use.reg()]);
        });
      }
    }
  }

 private:
  // Each value that is hoisted takes a register for the whole loop.
  static constexpr int most_hoisted = 40;

  void survey(const std::vector<BlockId>& blocks) {
    header_ = blocks.front();
    hoisted_ = 0;
    has_calls_ = false;
    stores_.clear();
    constants_.clear();
    for (const BlockId id : blocks) {
      for (const Instr& instr : function_.blocks[id].code) {
        for_each_def(instr, [&](Reg reg) { assigned_in_[reg] = header_; });
        has_calls_ = has_calls_ || instr.is_call();
        if (instr.op == Op::store) stores_.emplace_back(instr, function_.unit);
      }
    }
  }

  // What can fail is moved only if it is sure to run.
  bool is_invariant(const Instr& instr, bool sure_to_run) const {
    if (instr.op > Op::load && !instr.is_check()) return false;
    if (instr.dst != no_reg && mentions_[instr.dst].defs != 1) return false;
    bool varies = false;
    for_each_use(instr, [&](Value use) { varies = varies || assigned_in_[use.reg()] == header_; });
    if (varies) return false;
    if (instr.op == Op::load) {
      const auto overwrites = [&](const Footprint& store) {
        return store.may_overlap({instr, function_.unit});
      };
      return !has_calls_ && (sure_to_run || instr.a.is_none()) &&
             std::none_of(stores_.begin(), stores_.end(), overwrites);
    }
    const bool divides = (instr.op == Op::div || instr.op == Op::mod) && instr.b.is_reg();
    return sure_to_run || !(divides || instr.is_check() || instr.overflow == Overflow::trap);
  }

  void move_out(Instr instr, Block& preheader) {
    if (instr.dst != no_reg) assigned_in_[instr.dst] = UINT32_MAX;
    if (instr.op == Op::move && instr.a.is_constant()) {
      const auto [shared, added] = constants_.try_emplace({instr.type, instr.a.bits}, instr.dst);
      if (!added) {
        replacement_[instr.dst] = shared->second;
        return;
      }
    }
    // Its fault would come before output or faults that should precede it, so the exact machine
    // reports it.
    if (instr.exit != Exit::give_up) instr.exit = Exit::early_fault;
    preheader.add_before_last(std::move(instr));
    ++hoisted_;
  }

  Function& function_;
  std::vector<DefUseCounts> mentions_;
  std::vector<BlockId> assigned_in_;
  std::vector<Reg> replacement_;
  BlockId header_ = 0;
  int hoisted_ = 0;
  bool has_calls_ = false;
  std::vector<Footprint> stores_;
  std::map<std::pair<Type, std::int32_t>, Reg> constants_;
};

}  // namespace

void hoist_invariants(Function& function) {
  const std::vector<Loop> loops = find_loops(function);
  if (loops.empty()) return;
  const auto live = live_in(function);
  std::map<BlockId, BlockId> preheaders;
  for (const Loop& loop : loops) {
    preheaders.emplace(loop.header, function.block_count() + preheaders.size());
  }
  add_preheaders(function, loops);
  Hoister hoister(function);
  for (const Loop& loop : loops) {
    std::vector<BlockId> blocks;
    for (const BlockId id : loop.blocks) {
      const auto inner = preheaders.find(id);
      if (id != loop.header && inner != preheaders.end()) blocks.push_back(inner->second);
      blocks.push_back(id);
    }
    hoister.hoist(blocks, preheaders[loop.header], live[loop.header]);
  }
  hoister.share_constants();
  tidy(function);
}

}  // namespace pauta::engine
