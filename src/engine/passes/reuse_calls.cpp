// f(n):                                       f(n):
//   if (n < 2) return n                         if (n < 2) return n
//   return f(n - 1) + f(n - 2)     becomes      if (n < 3) return n - 1 + f(n - 2)
//                                               t = f(n - 2)
//                                               return t + f(n - 3) + t
//
// A function that touches no memory gives the same result for the same arguments. One call of
// itself is inlined at a time, and each path gets its own copy of what follows, so that numbering
// values can see which calls that path has already made.
#include <algorithm>

#include "engine/ir/copying.h"
#include "engine/ir/flow.h"
#include "engine/passes/passes.h"

namespace pauta::engine {
namespace {

constexpr std::size_t largest_recursion = 300;

// A call, and how many inlined calls lie around it.
struct CallAt {
  std::size_t depth;
  BlockId block;
  std::size_t index;
};

// False if it has a loop, or does more than compute and call itself.
bool mark_calls_pure(Function& function, FunctionId id) {
  bool is_pure = function.results.size() == 1;
  for (BlockId block = 0; block < function.block_count(); ++block) {
    for_each_successor(function.blocks[block], [&](BlockId next) { is_pure &= next > block; });
    for (Instr& instr : function.blocks[block].code) {
      instr.is_pure = instr.op == Op::call && instr.callee == id;
      is_pure = is_pure && (instr.is_pure || instr.op < Op::frame_address ||
                            instr.op == Op::check_nonzero || instr.op >= Op::jump);
    }
  }
  return is_pure;
}

// Those on the path with the most calls, or else with the most instructions.
std::vector<CallAt> calls_on_longest_path(const Function& function) {
  std::vector<std::vector<CallAt>> calls(function.blocks.size());
  std::vector<std::size_t> lengths(function.blocks.size());
  for (BlockId id = function.block_count(); id-- > 0;) {
    for_each_successor(function.blocks[id], [&](BlockId next) {
      if (std::pair(calls[next].size(), lengths[next]) <= std::pair(calls[id].size(), lengths[id]))
        return;
      calls[id] = calls[next];
      lengths[id] = lengths[next];
    });
    const std::vector<Instr>& code = function.blocks[id].code;
    lengths[id] += code.size();
    for (std::size_t index = code.size(); index-- > 0;) {
      if (code[index].op == Op::call)
        calls[id].insert(calls[id].begin(), {function.trace(code[index].site).size(), id, index});
    }
  }
  return calls[0];
}

// Copies what follows each join, until the blocks form a tree. False if that grows too large.
bool separate_paths(Function& function) {
  for (tidy(function); function.size() <= largest_recursion; tidy(function)) {
    const auto from = predecessors(function);
    BlockId join = function.block_count() - 1;
    while (join > 0 && from[join].size() < 2) --join;
    if (join == 0) return true;
    std::vector<BlockId> rest{join};
    for (std::size_t i = 0; i < rest.size(); ++i)
      for_each_successor(function.blocks[rest[i]], [&](BlockId next) { rest.push_back(next); });
    std::sort(rest.begin(), rest.end());
    const BlockId copy = copy_blocks(function, rest, live_in(function)[join]);
    redirect(function.blocks[from[join].front()], join, copy);
  }
  return false;
}

}  // namespace

void reuse_calls(Function& function, FunctionId id, const Module& module) {
  constexpr int most_rounds = 4;
  if (function.size() > largest_recursion / 4) return;
  Function body = function;
  if (!mark_calls_pure(body, id)) return;
  Function grown = body;
  std::vector<CallAt> calls = calls_on_longest_path(grown);
  const std::size_t each_adds = calls.size() - 1;
  for (int round = 0; round < most_rounds && calls.size() >= 2; ++round) {
    const CallAt oldest = *std::min_element(calls.begin(), calls.end(),
                                            [](CallAt a, CallAt b) { return a.depth < b.depth; });
    const std::size_t without_reuse = calls.size() + each_adds;
    inline_call(grown, oldest.block, oldest.index, body, module.memory.direction);
    if (!separate_paths(grown)) return;
    simplify(grown);
    narrow_ranges(grown, module);
    simplify(grown);
    calls = calls_on_longest_path(grown);
    if (calls.size() < without_reuse) function = grown;
  }
}

}  // namespace pauta::engine
