#include "engine/passes/optimiser.h"

#include <algorithm>

#include "engine/ir/flow.h"
#include "engine/loops/loops.h"
#include "engine/passes/passes.h"

namespace pauta::engine {

void simplify(Function& function) {
  remove_dead_code(function);
  number_values(function);
  fuse_branches(function);
  remove_dead_code(function);
}

Optimiser::Optimiser(const Module& module, Target target)
    : module_(module),
      target_(target),
      promoter_(module),
      simplified_(module.functions.size()),
      callers_(module.functions.size()) {
  for (FunctionId id = 0; id < module.functions.size(); ++id) {
    for (const Block& block : module.functions[id].blocks) {
      for (const Instr& instr : block.code) {
        if (instr.op == Op::call) callers_[instr.callee].push_back(id);
      }
    }
  }
}

const Function& Optimiser::simplified(FunctionId id) {
  if (!simplified_[id]) {
    Function& function = simplified_[id].emplace(module_.functions[id]);
    tidy(function);
    simplify(function);
    if (module_.may_inline) reuse_calls(function, id, module_);
  }
  return *simplified_[id];
}

Function Optimiser::optimise(FunctionId id) {
  constexpr int inlining_depth = 3, unrolling_depth = 2;
  Function function = simplified(id);
  const auto body_of = [this](FunctionId callee) -> const Function& { return simplified(callee); };
  for (int depth = 0; module_.may_inline && depth < inlining_depth; ++depth) {
    if (!inline_calls(function, body_of, module_.memory.direction)) break;
  }
  promoter_.promote(function);
  simplify(function);
  for (int depth = 0; target_.is_cpu && depth < unrolling_depth; ++depth) {
    if (!unroll_loops(function)) break;
    simplify(function);
    simplify(function);
  }
  narrow_ranges(function, module_);
  rotate_loops(function);
  if (target_.is_cpu) split_scales(function);
  simplify(function);
  if (target_.is_cpu) make_selects(function);
  legalise(function);
  hoist_invariants(function);
  if (target_.is_cpu) {
    if (!find_loops(function).empty()) optimise_loops(function, id);
    defer_wrapping(function);
  }
  return function;
}

// Whether one call leads to it from the program, through a few functions and no loop.
bool Optimiser::runs_once(FunctionId id) {
  constexpr int longest_chain = 8;
  for (int calls = 0; calls < longest_chain && callers_[id].size() == 1; ++calls) {
    const Function& caller = simplified(callers_[id].front());
    const auto is_the_call = [&](const Instr& each) {
      return each.op == Op::call && each.callee == id;
    };
    for (const Loop& loop : find_loops(caller)) {
      for (const BlockId block : loop.blocks) {
        const std::vector<Instr>& code = caller.blocks[block].code;
        if (std::any_of(code.begin(), code.end(), is_the_call)) return false;
      }
    }
    id = callers_[id].front();
  }
  return id == 0 && callers_[id].empty();
}

void Optimiser::optimise_loops(Function& function, FunctionId id) {
  // A 16-bit counter runs out before a loop that is entered only once could repay these passes.
  if (runs_once(id)) {
    const std::vector<int> depths = loop_depths(function);
    for (BlockId block = 0; block < function.block_count(); ++block)
      function.blocks[block].is_cold = depths[block] == 1;
  }
  hoist_checks(function, module_);
  promote_cells(function);
  vectorise(function, target_.vector_bytes);
  reduce_strength(function);
  remove_dead_code(function);
  hoist_invariants(function);
  carry_stores(function);
}

}  // namespace pauta::engine
