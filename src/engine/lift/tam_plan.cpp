#include "engine/lift/tam_plan.h"

#include <algorithm>

namespace pauta::engine {

TamPlan::TamPlan(const tam::Program& lifted, const tam::Shape& proved, const LiftOptions& chosen)
    : Lifting{chosen, Overflow::trap}, program(lifted), shape(proved), is_target(program.size()) {
  module.functions.resize(shape.routines.size());
  module.memory = {bytes_of(Width::integer), options.memory_size, 1, 0, options.memory_size};
  for (tam::RoutineId id = 0; id < shape.routines.size(); ++id) plan_routine(id);
  for (CodeAddress at = 0; at < program.size(); ++at) {
    if (shape.sites[at]) note_instruction(at, *shape.sites[at]);
  }
  std::sort(closures.begin(), closures.end());
  closures.erase(std::unique(closures.begin(), closures.end()), closures.end());
}

void TamPlan::plan_routine(tam::RoutineId id) {
  const tam::RoutineShape& routine = shape.routines[id];
  Region& frame = regions.emplace_back();
  Convention& convention = conventions.emplace_back();
  frame.objects_are_certain = program.compiled;
  is_target[routine.entry] = true;
  largest_frame = std::max(largest_frame, routine.greatest_height);
  if (id == tam::main_program) {
    frame.locals = {0, std::min(routine.greatest_height, options.memory_size) - 1};
    frame.lasts_below = frame.locals.high + 1;
    frame.declare(program.symbols.globals, program.symbols);
    return;
  }

  // The static link is one more parameter, at offset 0.
  const tam::Word arguments = routine.signature.arguments;
  frame.parameters = {-arguments, needs_link(id) ? 0 : -1};
  frame.locals = {tam::link_words, routine.greatest_height - 1};
  if (const Routine* declared = program.symbols.routine_at(routine.entry)) {
    frame.declare(declared->parameters, program.symbols);
    frame.declare(declared->locals, program.symbols);
  }
  int offset = frame.parameters.high;
  for (; offset >= -arguments && convention.in_registers.size() < max_register_values; --offset) {
    convention.in_registers.push_back({offset});
  }
  convention.in_memory = {-arguments, offset};
  if (routine.signature.result <= largest_small_value) {
    convention.results.resize(static_cast<std::size_t>(routine.signature.result), Width::integer);
  }
}

void TamPlan::note_instruction(CodeAddress at, const tam::Site& site) {
  const tam::Instruction& instruction = program.code[at];
  const std::optional<std::int64_t> target = tam::fixed_target(instruction, at);
  const std::optional<tam::Primitive> primitive = program.primitives.called_by(instruction);
  const bool in_code = target && *target >= 0 && *target < program.size();
  switch (instruction.op) {
    case tam::Op::jump:
    case tam::Op::jumpif:
      if (in_code) is_target[static_cast<std::size_t>(*target)] = true;
      break;
    case tam::Op::loada:
      if (in_code || (target && program.primitives.at(*target))) {
        closures.push_back(static_cast<tam::Word>(*target));
      }
      break;
    case tam::Op::push:
      // In another compiler's code, each PUSH is taken for a variable.
      if (!program.compiled && instruction.d > 0) {
        regions[site.routine].objects.push_back({{site.height, site.height + instruction.d - 1}});
      }
      break;
    case tam::Op::call:
    case tam::Op::calli:
      // Whatever a callee's frame covers at some time is not the main program's throughout.
      if (site.routine == tam::main_program && !primitive) {
        const tam::Word closure = instruction.op == tam::Op::calli ? tam::closure_words : 0;
        int& lasts_below = regions[global_region].lasts_below;
        lasts_below = std::min(lasts_below, site.height - closure - site.call.arguments);
      }
      break;
    default: break;
  }
  // An inlined routine's room on the stack is checked before the heap could take it.
  if (target && program.primitives.at(*target) == tam::Primitive::new_) module.may_inline = false;
}

}  // namespace pauta::engine
