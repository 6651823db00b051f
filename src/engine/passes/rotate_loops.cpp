// while (i < n) body             becomes      if (i < n) do body while (i < n)
#include <algorithm>
#include <map>

#include "engine/ir/flow.h"
#include "engine/passes/passes.h"

namespace pauta::engine {
namespace {

// A copy of a block's code in which the registers that don't outlive the block are new ones.
std::vector<Instr> copy_of(Function& function, BlockId id,
                           const std::vector<std::vector<Reg>>& live) {
  std::vector<Instr> copy = function.blocks[id].code;
  std::map<Reg, Reg> renamed;
  for (Instr& instr : copy) {
    for_each_use(instr, [&](Value& use) {
      const auto found = renamed.find(use.reg());
      if (found != renamed.end()) use = Value::of(found->second);
    });
    for_each_def(instr, [&](Reg& reg) {
      bool outlives = false;
      for_each_successor(function.blocks[id], [&](BlockId next) {
        outlives = outlives || std::binary_search(live[next].begin(), live[next].end(), reg);
      });
      if (!outlives) reg = renamed[reg] = function.new_register(function.registers[reg]);
    });
  }
  return copy;
}

}  // namespace

// The copy is made for the way in, which leaves the original test at the bottom of the loop.
void rotate_loops(Function& function) {
  constexpr std::size_t largest_test = 16;
  auto live = live_in(function);
  std::vector<Loop> outer_first = find_loops(function);
  std::reverse(outer_first.begin(), outer_first.end());
  for (const Loop& loop : outer_first) {
    const Block& header = function.blocks[loop.header];
    const auto inside = [&](BlockId id) {
      return std::binary_search(loop.blocks.begin(), loop.blocks.end(), id);
    };
    if (loop.blocks.size() == 1 || header.code.size() > largest_test ||
        header.last().op != Op::branch ||
        inside(header.last().target) == inside(header.last().other)) {
      continue;
    }
    const BlockId first_test = function.add_block(copy_of(function, loop.header, live));
    live.push_back(live[loop.header]);
    for (BlockId id = 0; id < first_test; ++id) {
      for_each_successor(function.blocks[id], [&](BlockId& next) {
        if (next == loop.header && !inside(id)) next = first_test;
      });
    }
  }
  tidy(function);
}

}  // namespace pauta::engine
