#include "lang/bpl/frame.h"

namespace pauta::bpl {
namespace {

// Every BPL program's symbols start with these.
constexpr DataTypeId int_type = 0;
constexpr DataTypeId array_parameter_type = 1;

int round_up(int bytes, int multiple) { return (bytes + multiple - 1) / multiple * multiple; }

}  // namespace

Frame::Frame(const Function& function) : function_(function) {
  for (const Local& local : function.locals) {
    if (local.name.kind == Kind::reg) {
      const x86::Register home = x86::callee_saved[callee_saves_.size()];
      locals_[local.name.number] = x86::in_register(home, int_bytes);
      callee_saves_.push_back({x86::in_register(home, 8)});
    } else {
      locals_[local.name.number] = allocate(int_bytes * local.size.number, int_bytes);
    }
  }
  for (Save& save : callee_saves_) save.slot = allocate(8, 8);
  if (callees_of(function).empty()) return;
  for (const Term& parameter : function.parameters) {
    const x86::Operand home = home_of(parameter);
    parameter_saves_.push_back({home, allocate(home.size, home.size)});
  }
}

x86::Operand Frame::allocate(int bytes, int alignment) {
  used_ = round_up(used_ + bytes, alignment);
  return x86::in_memory(-used_, x86::Register::rbp, alignment);
}

x86::Operand Frame::home_of(const Term& variable) const {
  if (!is_parameter(variable.kind)) return locals_.at(variable.number);
  return x86::in_register(x86::argument_registers[variable.number - 1],
                          is_array(variable.kind) ? 8 : int_bytes);
}

int Frame::size() const { return round_up(used_, x86::stack_alignment); }

void Frame::describe(Routine& routine, Symbols& symbols, const Source& source) const {
  if (symbols.types.empty()) {
    symbols.add({DataType::Kind::integer, "int", int_bytes});
    symbols.add({DataType::Kind::array, "", 0, 0, int_type});
  }
  const auto variable = [&](const Term& name, DataTypeId type) {
    const x86::Operand home = home_of(name);
    return Variable{std::string(source.text(name.span)),
                    type,
                    static_cast<int>(home.value),
                    name.span,
                    {},
                    name.kind == Kind::array_parameter,
                    home.is_register() ? x86::text_of(home) : ""};
  };
  routine.result = int_type;
  for (const Term& parameter : function_.parameters) {
    routine.parameters.push_back(
        variable(parameter, is_array(parameter.kind) ? array_parameter_type : int_type));
  }
  for (const auto& [name, size] : function_.locals) {
    const DataType array{DataType::Kind::array, "", int_bytes * size.number, size.number, int_type};
    routine.locals.push_back(variable(name, is_array(name.kind) ? symbols.add(array) : int_type));
  }
}

}  // namespace pauta::bpl
