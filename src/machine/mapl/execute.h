// What each instruction does to the exact machine. Each operation gets a step of its own, with the
// observer's part compiled in, so that a watched run chooses between them only once.
#pragma once

#include <array>
#include <functional>
#include <type_traits>
#include <utility>

#include "machine/mapl/exact.h"
#include "machine/mapl/faults.h"
#include "machine/mapl/reals.h"

namespace pauta::mapl {

template <class Observer>
Stop ExactMachine::run(std::uint64_t steps, Observer observe) {
  static constexpr auto step_for = []<std::size_t... op>(std::index_sequence<op...>) {
    return std::array{&step<static_cast<Op>(op), Observer>...};
  }
  (std::make_index_sequence<std::size(table::rows)>());
  const Instruction* const code = program_->code.data();
  for (; steps > 0 && !halted(); --steps) {
    const CodeAddress ip = state_.ip;
    const int sp = state_.sp;
    if (!step_for[static_cast<std::size_t>(code[ip].op)](*this, observe, code[ip])) {
      state_.ip = ip;
      state_.sp = sp;
      return stop(Stop::Kind::faulted);
    }
    ++state_.steps;
  }
  return stop(halted() ? Stop::Kind::halted : Stop::Kind::out_of_steps);
}

template <Op op, class Observer>
bool ExactMachine::step(ExactMachine& machine, Observer observe, const Instruction& instruction) {
  observe(std::integral_constant<Op, op>(), instruction);
  return machine.execute<op>(instruction);
}

// execute() has made sure of the room, and of the operands.
template <class T>
inline bool ExactMachine::push(T value) {
  state_.sp -= static_cast<int>(sizeof value);
  state_.write(state_.sp, value);
  return true;
}

template <class T>
inline T ExactMachine::pop() {
  const T value = state_.read<T>(state_.sp);
  state_.sp += static_cast<int>(sizeof value);
  return value;
}

template <class T>
inline bool ExactMachine::load() {
  const int address = pop<Integer>();
  if (!state_.holds(address, sizeof(T)))
    return fail(faults::outside_memory(address, state_.size()));
  return push(state_.read<T>(address));
}

template <class T>
inline bool ExactMachine::store() {
  const T value = pop<T>();
  const int address = pop<Integer>();
  if (!state_.holds(address, sizeof(T)))
    return fail(faults::outside_memory(address, state_.size()));
  state_.write(address, value);
  return true;
}

// An integer or a truth value is pushed as an integer, which wraps.
template <class T, class Operation>
inline bool ExactMachine::binary(Operation operation) {
  const T right = pop<T>();
  const T left = pop<T>();
  const auto result = operation(left, right);
  using Pushed = std::conditional_t<std::is_floating_point_v<decltype(result)>, float, Integer>;
  return push(static_cast<Pushed>(result));
}

template <class T, class Operation>
inline bool ExactMachine::divide(Operation operation) {
  return state_.read<T>(state_.sp) == 0 ? fail(faults::zero_divisor()) : binary<T>(operation);
}

template <class T>
inline bool ExactMachine::push_input(std::optional<T> value) {
  return value ? push(*value) : fail(keyboard_.fault());
}

template <Op op>
inline bool ExactMachine::execute(const Instruction& instruction) {
  constexpr const OpInfo& effect = info(op);
  const int rest = state_.sp + effect.pops.bytes;
  if (rest > state_.size() || rest - effect.pushes.bytes < stack_limit_) {
    return move_sp(effect.pops.bytes, effect.pushes.bytes);
  }
  ++state_.ip;
  switch (op) {
    case Op::pushb: return push(static_cast<Byte>(instruction.operand));
    case Op::pushi:
    case Op::pusha: return push(static_cast<Integer>(instruction.operand));
    case Op::pushf: return push(instruction.real());
    case Op::push_bp: return push(static_cast<Integer>(state_.bp));
    case Op::loadb: return load<Byte>();
    case Op::loadi: return load<Integer>();
    case Op::loadf: return load<float>();
    case Op::storeb: return store<Byte>();
    case Op::storei: return store<Integer>();
    case Op::storef: return store<float>();
    case Op::popb:
    case Op::popi:
    case Op::popf: return move_sp(effect.pops.bytes, 0);
    case Op::dupb: return push(state_.read<Byte>(state_.sp));
    case Op::dupi: return push(state_.read<Integer>(state_.sp));
    case Op::dupf: return push(state_.read<float>(state_.sp));
    case Op::addi: return binary<Integer>(std::plus());
    case Op::addf: return binary<float>(std::plus());
    case Op::subi: return binary<Integer>(std::minus());
    case Op::subf: return binary<float>(std::minus());
    case Op::muli: return binary<Integer>(std::multiplies());
    case Op::mulf: return binary<float>(std::multiplies());
    case Op::divi: return divide<Integer>(std::divides());
    case Op::divf: return divide<float>(std::divides());
    case Op::modi: return divide<Integer>(std::modulus());
    case Op::gti: return binary<Integer>(std::greater());
    case Op::gtf: return binary<float>(std::greater());
    case Op::lti: return binary<Integer>(std::less());
    case Op::ltf: return binary<float>(std::less());
    case Op::gei: return binary<Integer>(std::greater_equal());
    case Op::gef: return binary<float>(std::greater_equal());
    case Op::lei: return binary<Integer>(std::less_equal());
    case Op::lef: return binary<float>(std::less_equal());
    case Op::eqi: return binary<Integer>(std::equal_to());
    case Op::eqf: return binary<float>(std::equal_to());
    case Op::nei: return binary<Integer>(std::not_equal_to());
    case Op::nef: return binary<float>(std::not_equal_to());
    case Op::and_: return binary<Integer>(std::logical_and());
    case Op::or_: return binary<Integer>(std::logical_or());
    case Op::not_: return push<Integer>(pop<Integer>() == 0 ? 1 : 0);
    case Op::b2i: return push<Integer>(pop<Byte>());
    case Op::i2b: return push(static_cast<Byte>(pop<Integer>()));
    case Op::i2f: return push<float>(pop<Integer>());
    case Op::f2i: return push(real_to_integer(pop<float>()));
    case Op::inb: return push_input(keyboard_.read_byte());
    case Op::ini: return push_input(keyboard_.read_integer());
    case Op::inf: return push_input(keyboard_.read_real());
    case Op::outb: console_->output.write_character(pop<Byte>()); break;
    case Op::outi: console_->output.write_integer(pop<Integer>()); break;
    case Op::outf: console_->output.write(format_real(pop<float>())); break;
    case Op::jmp: return jump_if(true, instruction);
    case Op::jz: return jump_if(pop<Integer>() == 0, instruction);
    case Op::jnz: return jump_if(pop<Integer>() != 0, instruction);
    case Op::call: return call(program_->target(instruction));
    case Op::enter: return move_sp(0, instruction.operand);
    case Op::ret: return ret(instruction.sizes());
    case Op::halt: state_.ip = end_; break;
    case Op::nop: break;
  }
  return true;
}

inline bool ExactMachine::jump_if(bool taken, const Instruction& instruction) {
  if (taken) state_.ip = program_->target(instruction);
  return true;
}

}  // namespace pauta::mapl
