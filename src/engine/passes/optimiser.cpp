#include "engine/passes/optimiser.h"

#include "engine/ir/flow.h"
#include "engine/passes/passes.h"

namespace pauta::engine {
namespace {

void simplify(Function& function) {
  remove_dead_code(function);
  number_values(function);
  fuse_branches(function);
  remove_dead_code(function);
}

}  // namespace

const Function& Optimiser::simplified(FunctionId id) {
  if (!simplified_[id]) {
    Function& function = simplified_[id].emplace(module_.functions[id]);
    tidy(function);
    simplify(function);
  }
  return *simplified_[id];
}

Function Optimiser::optimise(FunctionId id) {
  constexpr int inlining_depth = 3;
  Function function = simplified(id);
  const auto body_of = [this](FunctionId callee) -> const Function& { return simplified(callee); };
  for (int depth = 0; module_.may_inline && depth < inlining_depth; ++depth) {
    if (!inline_calls(function, body_of, module_.memory.direction)) break;
  }
  promoter_.promote(function);
  simplify(function);
  narrow_ranges(function, module_);
  rotate_loops(function);
  if (target_ == Target::cpu) split_scales(function);
  simplify(function);
  if (target_ == Target::cpu) make_selects(function);
  legalise(function);
  hoist_invariants(function);
  if (target_ == Target::cpu) {
    carry_stores(function);
    defer_wrapping(function);
  }
  return function;
}

}  // namespace pauta::engine
