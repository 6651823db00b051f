#include "machine/mapl/mistakes.h"
#include "machine/mapl/program.h"

namespace pauta::mapl {
namespace {

NormalForm::Role role_of(Op op) {
  using Role = NormalForm::Role;
  if (op >= Op::loadb && op <= Op::loadf) return Role::load;
  if (op >= Op::storeb && op <= Op::storef) return Role::store;
  if (op == Op::jz || op == Op::jnz) return Role::branch;
  if (op == Op::jmp) return Role::jump;
  if (op == Op::call) return Role::call;
  if (op == Op::ret || op == Op::halt) return Role::exit;
  return info(op).pushes.count > 0 ? Role::result : Role::other;
}

bool has_type_suffix(Op op) {
  return op <= Op::pushf || (op >= Op::loadb && op <= Op::nef) || (op >= Op::inb && op <= Op::outf);
}

}  // namespace

NormalForm Program::normal_form(CodeAddress address) const {
  const Instruction& instruction = code[address];
  const Op op = instruction.op;
  const OpInfo& row = info(op);
  NormalForm form{std::string(op == Op::push_bp ? "push bp" : row.mnemonic)};
  if (has_type_suffix(op)) {
    form.suffix = form.operation.back();
    form.operation.pop_back();
  }
  form.role = role_of(op);
  form.operands = row.pops.count;
  if (row.pops.count > 0) form.takes = a_value_of(row.pops[row.pops.count - 1U]);
  if (row.pushes.count > 0) form.yields = a_value_of(row.pushes[0]);

  const bool is_offset = op == Op::pushi && address > 0 && code[address - 1].op == Op::push_bp &&
                         (address + 1 == size() || code[address + 1].op != Op::subi);
  if (row.operand == Operand::label) {
    if (target(instruction) <= size()) form.target = target(instruction);
  } else if (op == Op::ret) {
    const FrameSizes sizes = instruction.sizes();
    form.sizes = {{"the result", sizes.result}, {"the parameters", sizes.parameters}};
    form.operand = std::to_string(sizes.result) + ", " + std::to_string(sizes.parameters);
    form.place = {Place::Area::frame_size, sizes.locals};
  } else if (op == Op::enter) {
    form.place = {Place::Area::frame_size, instruction.operand};
  } else if (op == Op::pusha || is_offset) {
    form.place = {is_offset ? Place::Area::frame : Place::Area::globals, instruction.operand};
  } else if (op <= Op::pushf) {
    form.constant = op == Op::pushb ? instruction.operand & 0xFF : instruction.operand;
    form.operand = std::to_string(*form.constant);
  }
  return form;
}

}  // namespace pauta::mapl
