// What each instruction reads and writes. The verifier and the monitor follow values through the
// same description, one along every path and the other along the run.
#pragma once

#include "machine/x86/instructions.h"

namespace pauta::x86 {

// A Tracker has:
//   use(operand)      the value decides something
//   define(operand)   it gets a new value
//   copy(from, to)    the value only moves, as when a register is saved, whatever it holds
//   exchange(a, b)
//   use_flags(), define_flags()
// Operands are as before the instruction. The registers of an address are the tracker's to look
// at, as are the changes to %rsp, and what calls and returns do.
template <class Tracker>
void trace(const Instruction& instruction, Tracker& tracker) {
  const auto& [op, condition, size, factor, source, target, text] = instruction;
  const Operand low = in_register(Register::rax, size == 1 ? 2 : size);
  const Operand high = size == 1 ? low : in_register(Register::rdx, size);
  const bool clears = (op == Op::xor_ || op == Op::sub) && target.is_register() &&
                      source.is(target.base) && source.high_byte == target.high_byte;
  switch (op) {
    case Op::mov: return tracker.copy(source, target);
    case Op::push: return tracker.copy(source, in_memory(-size, Register::rsp, size));
    case Op::pop: return tracker.copy(in_memory(0, Register::rsp, size), target);
    case Op::xchg: return tracker.exchange(source, target);
    case Op::leave:
      return tracker.copy(in_memory(0, Register::rbp, 8), in_register(Register::rbp, 8));
    case Op::lea:
      for (const Register r : {source.base, source.index}) {
        if (r != Register::none) tracker.use(in_register(r, size));
      }
      return tracker.define(target);
    case Op::movsx:
    case Op::movzx:
    case Op::not_: tracker.use(op == Op::not_ ? target : source); return tracker.define(target);
    case Op::spread_sign: tracker.use(low); return tracker.define(high);
    case Op::imul_wide:
    case Op::mul:
    case Op::idiv:
    case Op::div:
      tracker.use(source);
      tracker.use(in_register(Register::rax, size));
      if (is_division(op)) tracker.use(high);
      tracker.define(low);
      tracker.define(high);
      return tracker.define_flags();
    case Op::jcc: return tracker.use_flags();
    case Op::setcc:
    case Op::cmovcc: tracker.use_flags(); return tracker.define(target);
    case Op::jmp:
    case Op::call: return tracker.use(source);
    case Op::ret:
    case Op::nop: return;
    default: break;
  }
  if (!clears) tracker.use(source);
  if (!clears && op != Op::imul_three) tracker.use(target);
  if (op != Op::cmp && op != Op::test) tracker.define(target);
  tracker.define_flags();
}

}  // namespace pauta::x86
