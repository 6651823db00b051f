#include <fmt/core.h>

#include "machine/tam/program.h"

namespace pauta::tam {
namespace {

Gist::Role role_of(const Instruction& instruction) {
  switch (instruction.op) {
    case Op::load:
    case Op::loadi: return Gist::Role::load;
    case Op::loada:
    case Op::loadl: return Gist::Role::result;
    case Op::store:
    case Op::storei: return Gist::Role::store;
    case Op::jumpif: return Gist::Role::branch;
    default: break;
  }
  const std::optional<Primitive> primitive = called_primitive(instruction);
  return primitive && info(*primitive).signature.result > 0 ? Gist::Role::result
                                                            : Gist::Role::other;
}

}  // namespace

Gist Program::gist(CodeAddress address) const {
  const Instruction& instruction = code[address];
  const OpInfo& form = info(instruction.op);
  if (const std::optional<Primitive> primitive = called_primitive(instruction)) {
    return {std::string(info(*primitive).name), "", role_of(instruction)};
  }
  Gist gist{std::string(form.mnemonic), "", role_of(instruction)};
  const std::optional<std::int64_t> target =
      form.operand == Operand::code_address || instruction.op == Op::loada
          ? fixed_target(instruction, address)
          : std::nullopt;
  if (target && *target >= 0 && *target <= size()) {
    gist.target = static_cast<CodeAddress>(*target);
    gist.operand = std::to_string(instruction.n);
  } else if (form.operand == Operand::data_address && instruction.d >= 0) {
    gist.operand = fmt::format("({}) [{}]", instruction.n, name_of(instruction.r));
    gist.place = fmt::format("{}[{}]", instruction.d, name_of(instruction.r));
  } else {
    gist.operand = fmt::format("({}) {}[{}]", instruction.n, instruction.d, name_of(instruction.r));
  }
  return gist;
}

}  // namespace pauta::tam
