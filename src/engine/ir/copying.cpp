#include "engine/ir/copying.h"

#include <algorithm>
#include <map>

namespace pauta::engine {

BlockId copy_blocks(Function& function, const std::vector<BlockId>& blocks,
                    const std::vector<Reg>& shared) {
  std::map<Reg, Reg> renamed;
  for (const BlockId id : blocks) {
    for (const Instr& instr : function.blocks[id].code) {
      for_each_def(instr, [&](Reg reg) {
        if (!std::binary_search(shared.begin(), shared.end(), reg) && !renamed.contains(reg))
          renamed[reg] = function.new_register(function.registers[reg]);
      });
    }
  }
  const auto name_of = [&](Reg reg) { return renamed.contains(reg) ? renamed[reg] : reg; };
  const BlockId first = function.block_count();
  for (const BlockId id : blocks) {
    Block copy = function.blocks[id];
    for (Instr& instr : copy.code) {
      for_each_use(instr, [&](Value& use) { use = Value::of(name_of(use.reg())); });
      for_each_def(instr, [&](Reg& reg) { reg = name_of(reg); });
    }
    for_each_successor(copy, [&](BlockId& next) {
      const auto found = std::lower_bound(blocks.begin(), blocks.end(), next);
      if (found != blocks.end() && *found == next)
        next = first + static_cast<BlockId>(found - blocks.begin());
    });
    function.blocks.push_back(std::move(copy));
  }
  return first;
}

void redirect(Block& block, BlockId from, BlockId to) {
  for_each_successor(block, [&](BlockId& next) {
    if (next == from) next = to;
  });
}

}  // namespace pauta::engine
