#include "machine/tam/program.h"

namespace pauta::tam {
namespace {

NormalForm::Role role_of(Op op) {
  using Role = NormalForm::Role;
  switch (op) {
    case Op::load:
    case Op::loadi: return Role::load;
    case Op::loada:
    case Op::loadl: return Role::result;
    case Op::store:
    case Op::storei: return Role::store;
    case Op::call:
    case Op::calli: return Role::call;
    case Op::jumpif: return Role::branch;
    case Op::jump:
    case Op::jumpi: return Role::jump;
    case Op::return_:
    case Op::halt: return Role::exit;
    default: return Role::other;
  }
}

std::vector<NormalForm::Size> sizes_of(const Instruction& instruction) {
  const auto [op, r, n, d] = instruction;
  if (op == Op::return_) return {{"the result", n}, {"the arguments", d}};
  if (op == Op::pop) return {{"the result", n}, {"the declarations", d}};
  if (op == Op::push) return {{"the variable", d}};
  if (op != Op::jumpif && info(op).count == Count::number) return {{"the value", n}};
  return {};
}

}  // namespace

NormalForm Program::normal_form(CodeAddress address) const {
  const Instruction& instruction = code[address];
  const auto [op, r, n, d] = instruction;
  if (const std::optional<Primitive> primitive = called_primitive(instruction)) {
    const bool yields = info(*primitive).signature.result > 0;
    return {.operation = std::string(info(*primitive).name),
            .role = yields ? NormalForm::Role::result : NormalForm::Role::other,
            .operands = info(*primitive).signature.arguments};
  }
  NormalForm form{std::string(info(op).mnemonic), "", std::to_string(n), role_of(op)};
  form.sizes = sizes_of(instruction);
  if (op == Op::call && instruction_text(address).ends_with("[PB]")) form.unknown_primitive = d;
  const bool may_name_code = info(op).operand == Operand::code_address || op == Op::loada;
  const std::int64_t target = may_name_code ? fixed_target(instruction, address).value_or(-1) : -1;
  const bool names_data = info(op).operand == Operand::data_address;
  if (target >= 0 && target <= size() && r != Register::pb) {
    form.target = static_cast<CodeAddress>(target);
    return form;
  }
  form.operand.append(" ").append(name_of(r));
  if (names_data && r == Register::sb) {
    form.place = {Place::Area::globals, d};
  } else if (names_data && links_to(r)) {
    form.place = {Place::Area::frame, d, links_to(r).value_or(0)};
  } else {
    form.operand.append(" ").append(std::to_string(d));
  }
  if (op == Op::loadl) form.constant = d;
  return form;
}

}  // namespace pauta::tam
