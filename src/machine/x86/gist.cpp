#include <fmt/core.h>

#include <algorithm>

#include "machine/x86/program.h"

namespace pauta::x86 {
namespace {

bool holds_a_variable(const Operand& operand) {
  if (operand.is_memory()) return operand.base == Register::rbp || operand.base == Register::rsp;
  return operand.is_register() && operand.base != Register::rbp &&
         std::count(std::begin(callee_saved), std::end(callee_saved), operand.base) > 0;
}

// Translators choose their own slots and temporaries, but not the registers of the parameters.
std::string shape_of(const Operand& operand) {
  if (operand.is_immediate()) return std::to_string(operand.value);
  if (holds_a_variable(operand)) return "variable";
  if (operand.is_memory()) return fmt::format("element {}", operand.value);
  if (!operand.is_register()) return "";
  const bool fixed = operand.is(Register::rdi) || operand.is(Register::rsi) ||
                     operand.is(Register::rdx) || operand.is(Register::rsp) ||
                     operand.is(Register::rbp);
  return fixed ? name_of(operand.base) : "temporary";
}

Gist::Role role_of(const Instruction& instruction) {
  switch (instruction.op) {
    case Op::jcc: return Gist::Role::branch;
    // Results are the one thing that every translation hands over at the same point.
    case Op::ret: return Gist::Role::store;
    case Op::cmp:
    case Op::test: return Gist::Role::other;
    default: return instruction.size == 4 ? Gist::Role::result : Gist::Role::other;
  }
}

}  // namespace

Gist Program::gist(CodeAddress address) const {
  const Instruction& instruction = code[address];
  const Operand& source = instruction.source;
  Gist gist{fmt::format("{}.{}", static_cast<int>(instruction.op), instruction.size), "",
            role_of(instruction)};
  if (instruction.op == Op::jcc)
    gist.operand = std::to_string(static_cast<int>(instruction.condition));
  if (source.kind == Operand::Kind::label) {
    const Address target = static_cast<Address>(source.value) - code_base;
    if (target <= size()) gist.target = static_cast<CodeAddress>(target);
    return gist;
  }
  const bool makes_frame = instruction.target.is(Register::rsp) && source.is_immediate();
  if (makes_frame) return {gist.operation + " frame", "", gist.role, "size " + shape_of(source)};
  // A command ends by writing its target, however the value got there.
  if (instruction.op == Op::mov &&
      (instruction.target.is_memory() || holds_a_variable(instruction.target))) {
    gist.operation += holds_a_variable(instruction.target) ? " to a variable" : " to an element";
  }
  gist.operand += shape_of(source) + ", " + shape_of(instruction.target);
  if (source.is_immediate()) gist.constant = source.value;
  for (const Operand* operand : {&source, &instruction.target}) {
    if (holds_a_variable(*operand))
      gist.place = operand->is_memory() ? text_of(*operand) : name_of(operand->base);
  }
  return gist;
}

}  // namespace pauta::x86
