// The x86-64 instructions for each IR instruction that neither calls nor ends a block.
#pragma once

#include <functional>

#include "engine/native/operands.h"

namespace pauta::engine {

class Selection {
 public:
  // `failure` gives the label to jump to if an instruction fails, with its operands intact.
  Selection(cpu::Assembler& assembler, Operands& operands, int unit,
            std::function<asmjit::Label(const Instr&)> failure)
      : as_(assembler), operands_(operands), unit_(unit), failure_(std::move(failure)) {}

  void emit(const Instr& instr);
  // Compares the operands of a compare or a branch, and returns the condition that then holds if
  // the instruction's does. For `eq` and `ne` on reals, the caller must also heed the parity flag.
  cpu::CondCode test(const Instr& instr);

 private:
  // The destination's register, or the scratch one if it is in a slot.
  cpu::Gp result_register(const Instr& instr) const;
  void give(const Instr& instr, const cpu::Gp& result);

  void integer_arithmetic(const Instr& instr);
  void compute(const Instr& instr, const cpu::Gp& to, Holder a, Holder b);
  void trap_unless_it_fits(const Instr& instr);
  void divide(const Instr& instr);
  void divide_by_constant(const Instr& instr);
  void real_arithmetic(const Instr& instr);
  void compare(const Instr& instr);
  void select(const Instr& instr);
  void convert(const Instr& instr);
  cpu::Mem address(const Instr& access);
  void load(const Instr& instr);
  void store(const Instr& instr);
  void check(const Instr& instr);

  cpu::Assembler& as_;
  Operands& operands_;
  int unit_;
  std::function<asmjit::Label(const Instr&)> failure_;
};

}  // namespace pauta::engine
