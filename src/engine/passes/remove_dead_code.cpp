// s = a * b                                   v = a + b
// t = a + b; v = t               becomes      return v
// return v
#include <algorithm>

#include "engine/ir/flow.h"
#include "engine/passes/passes.h"

namespace pauta::engine {
namespace {

// True if a register may have died in an earlier block, so another sweep is worth it.
bool sweep(Function& function) {
  const auto live_at_start = live_in(function);
  std::vector<BlockId> live_in_block(function.registers.size(), UINT32_MAX);
  bool again = false;
  for (BlockId id = 0; id < function.block_count(); ++id) {
    std::vector<Instr>& code = function.blocks[id].code;
    for_each_successor(function.blocks[id], [&](BlockId next) {
      for (const Reg reg : live_at_start[next]) live_in_block[reg] = id;
    });
    auto kept = code.rbegin();
    for (auto instr = code.rbegin(); instr != code.rend(); ++instr) {
      if (instr->is_removable() && live_in_block[instr->dst] != id) continue;
      for_each_def(*instr, [&](Reg reg) { live_in_block[reg] = UINT32_MAX; });
      for_each_use(*instr, [&](Value use) { live_in_block[use.reg()] = id; });
      if (kept != instr) *kept = std::move(*instr);
      ++kept;
    }
    code.erase(code.begin(), kept.base());
    for (const Reg reg : live_at_start[id]) again = again || live_in_block[reg] != id;
  }
  return again;
}

// t = a + b; v = t   becomes   v = a + b
void retarget_moves(Function& function) {
  const std::vector<DefUseCounts> mentions = count_defs_and_uses(function);
  // Instructions are counted through the whole function, from 1.
  std::vector<std::size_t> last_mention(function.registers.size());
  std::size_t before_block = 0;
  for (Block& block : function.blocks) {
    std::vector<Instr> kept;
    for (Instr& instr : block.code) {
      if (instr.op == Op::move && instr.a.is_reg() && mentions[instr.a.reg()].uses == 1 &&
          mentions[instr.a.reg()].defs == 1) {
        const std::size_t source = last_mention[instr.a.reg()];
        if (source > before_block && last_mention[instr.dst] <= source) {
          Instr& definition = kept[source - before_block - 1];
          if (definition.results.size() < 2) {
            for_each_def(definition, [&](Reg& reg) { reg = instr.dst; });
            last_mention[instr.dst] = source;
            continue;
          }
        }
      }
      kept.push_back(std::move(instr));
      const std::size_t here = before_block + kept.size();
      for_each_use(kept.back(), [&](Value use) { last_mention[use.reg()] = here; });
      for_each_def(kept.back(), [&](Reg reg) { last_mention[reg] = here; });
    }
    before_block += kept.size();
    block.code = std::move(kept);
  }
}

}  // namespace

void remove_dead_code(Function& function) {
  constexpr int most_sweeps = 4;
  for (int i = 0; i < most_sweeps && sweep(function); ++i) {
  }
  retarget_moves(function);
  tidy(function);
}

}  // namespace pauta::engine
