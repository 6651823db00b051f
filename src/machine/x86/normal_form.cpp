#include "machine/x86/effects.h"
#include "machine/x86/program.h"
#include "support/text.h"

namespace pauta::x86 {
namespace {

NormalForm::Role role_of(const Instruction& instruction) {
  using Role = NormalForm::Role;
  switch (instruction.op) {
    case Op::jcc: return Role::branch;
    case Op::jmp: return Role::jump;
    case Op::call: return Role::call;
    case Op::ret: return Role::exit;
    case Op::cmp:
    case Op::test: return Role::other;
    default: break;
  }
  if (instruction.target.is_memory()) return Role::store;
  return instruction.size == 4 ? Role::result : Role::other;
}

}  // namespace

NormalForm Program::normal_form(CodeAddress address) const {
  const Instruction& instruction = code[address];
  const std::string text = to_lower(instruction_text(address));
  NormalForm form{text.substr(0, text.find(' '))};
  form.role = role_of(instruction);
  const std::optional<Spelling> spelling = find_mnemonic(form.operation);
  if (spelling && spelling->size != 0) form.operation.pop_back();
  if (instruction.size != 0 && !form.operation.starts_with('j'))
    form.suffix = suffix_of_size(instruction.size);
  for (const Operand* operand : {&instruction.source, &instruction.target}) {
    if (operand->kind == Operand::Kind::label) {
      const Address target = static_cast<Address>(operand->value) - code_base;
      if (target <= size()) form.target = static_cast<CodeAddress>(target);
    } else if (operand->is_immediate()) {
      form.operand += std::to_string(operand->value);
      if (!instruction.target.is(Register::rsp)) form.constant = operand->value;
    } else if (is_slot(*operand)) {
      form.operand += "slot";
      form.place = {Place::Area::frame, static_cast<int>(operand->value)};
    } else if (operand->is_register() || operand->is_memory()) {
      form.operand += text_of(*operand);
    }
    form.operand += ',';
  }
  return form;
}

}  // namespace pauta::x86
