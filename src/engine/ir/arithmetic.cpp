#include "engine/ir/arithmetic.h"

#include "machine/mapl/reals.h"

namespace pauta::engine {
namespace {

std::optional<std::int32_t> evaluate_real(const Instr& instr, float a, float b) {
  switch (instr.op) {
    case Op::add: return bits_of(a + b);
    case Op::sub: return bits_of(a - b);
    case Op::mul: return bits_of(a * b);
    case Op::div: return b != 0 ? std::optional(bits_of(a / b)) : std::nullopt;
    case Op::compare:
    case Op::branch: return holds(instr.cond, a, b) ? 1 : 0;
    case Op::to_integer: return mapl::real_to_integer(a);
    default: return std::nullopt;
  }
}

std::optional<std::int32_t> evaluate_integer(const Instr& instr, std::int32_t a, std::int32_t b) {
  switch (instr.op) {
    case Op::add: return a + b;
    case Op::sub: return a - b;
    case Op::mul: return a * b;
    case Op::div: return b != 0 ? std::optional(a / b) : std::nullopt;
    case Op::mod: return b != 0 ? std::optional(a % b) : std::nullopt;
    case Op::compare:
    case Op::branch: return holds(instr.cond, a, b) ? 1 : 0;
    case Op::both: return a & b;
    case Op::either: return a | b;
    case Op::low_byte: return a & 0xFF;
    default: return std::nullopt;
  }
}

}  // namespace

std::optional<std::int32_t> evaluate(const Instr& instr) {
  if (!instr.a.is_constant() || instr.b.is_reg()) return std::nullopt;
  if (instr.type == Type::real) {
    return evaluate_real(instr, real_of(instr.a.bits), real_of(instr.b.bits));
  }
  if (instr.op == Op::to_real) return bits_of(static_cast<float>(instr.a.bits));
  const std::optional<std::int32_t> exact = evaluate_integer(instr, instr.a.bits, instr.b.bits);
  if (!exact || (instr.overflow == Overflow::trap && !untrapped.contains({*exact, *exact}))) {
    return std::nullopt;
  }
  return static_cast<std::int16_t>(*exact);
}

}  // namespace pauta::engine
