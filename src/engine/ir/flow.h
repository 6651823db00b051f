// Facts about a function's control and data flow. They all suppose that the blocks are in reverse
// postorder, as tidy() leaves them, so an edge to the same or an earlier block closes a loop.
#pragma once

#include <vector>

#include "engine/ir/ir.h"

namespace pauta::engine {

// Skips blocks that only jump, joins those that always run together, drops those that never run,
// and puts the rest in reverse postorder with each loop in one piece.
void tidy(Function& function);

std::vector<std::vector<BlockId>> predecessors(const Function& function);

// Tells in constant time whether every path to one block passes through another.
class Dominance {
 public:
  explicit Dominance(const Function& function);
  bool operator()(BlockId above, BlockId below) const {
    return first_[below] - first_[above] < count_[above];
  }

 private:
  // Each block's subtree of the dominator tree, numbered in preorder.
  std::vector<std::uint32_t> first_;
  std::vector<std::uint32_t> count_;
};

// A cycle that is entered only through its header.
struct Loop {
  BlockId header;
  // In order, the header first.
  std::vector<BlockId> blocks;
};

// An inner loop comes before the one around it.
std::vector<Loop> find_loops(const Function& function);

// For each block, the number of loops around it.
std::vector<int> loop_depths(const Function& function);

// A guess at how many times code at this loop depth runs in one call.
double frequency_at(int depth);

// For each block, the registers whose value on entering it may be used, in increasing order.
std::vector<std::vector<Reg>> live_in(const Function& function);

struct DefUseCounts {
  std::uint32_t defs = 0;
  std::uint32_t uses = 0;
};

// For each register. A parameter is defined on entry.
std::vector<DefUseCounts> count_defs_and_uses(const Function& function);

}  // namespace pauta::engine
