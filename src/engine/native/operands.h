// IR registers as x86-64 operands, and moves between them.
#pragma once

#include <vector>

#include "engine/native/convention.h"

namespace pauta::engine {

// A CPU register, a slot on the host's stack or a constant.
struct Holder {
  Type type = Type::integer;
  Home home;
  std::int32_t constant = 0;

  bool in_cpu() const { return home.kind == Home::Kind::cpu; }
  bool is_constant() const { return home.kind == Home::Kind::unused; }
  bool is(const Holder& other) const {
    return !is_constant() && home == other.home && (!in_cpu() || type == other.type);
  }
  cpu::Gp gp() const { return integer_registers[home.index]; }
  cpu::Xmm xmm() const { return cpu::xmm(home.index); }
  cpu::Mem slot() const {
    return cpu::ptr(cpu::rsp, static_cast<std::int32_t>(home.index * 8),
                    type == Type::real ? 4 : 8);
  }
  asmjit::Operand operand() const;
};

struct Transfer {
  Holder to;
  Holder from;
};

class Operands {
 public:
  Operands(cpu::Assembler& assembler, const Function& function, const Allocation& allocation)
      : as_(assembler), function_(function), allocation_(allocation) {}

  Holder of(Reg reg) const { return {function_.registers[reg], allocation_.homes[reg]}; }
  Holder of(Value value, Type type = Type::integer) const {
    return value.is_reg() ? of(value.reg()) : Holder{type, {}, value.bits};
  }
  // Where the argument or result with this index is passed.
  static Holder passed(std::size_t index, Type type) {
    return {type, {Home::Kind::cpu, static_cast<std::uint32_t>(index)}};
  }

  void load(const cpu::Gp& to, const Holder& from);
  void load(const cpu::Xmm& to, const Holder& from);
  void store(const Holder& to, const cpu::Gp& from);
  void store(const Holder& to, const cpu::Xmm& from);
  // The value's own register, or else the scratch register, loaded with it.
  cpu::Gp in_gp(Value value, const cpu::Gp& scratch);
  cpu::Xmm in_xmm(Value value);

  void move(const Holder& to, const Holder& from);
  // As if all at once. Slots are only read or only written.
  void move_all(std::vector<Transfer> transfers);

 private:
  cpu::Assembler& as_;
  const Function& function_;
  const Allocation& allocation_;
};

}  // namespace pauta::engine
