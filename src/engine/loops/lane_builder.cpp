#include "engine/loops/lane_builder.h"

#include "engine/ir/arithmetic.h"

namespace pauta::engine {

VectorId LaneBuilder::add(const LaneInstr& instr) {
  const auto [entry, is_new] =
      known_.try_emplace({static_cast<int>(instr.op), static_cast<int>(instr.type), instr.a,
                          instr.b, instr.c, instr.number, instr.element.stream,
                          instr.element.offset, static_cast<int>(instr.element.width)},
                         static_cast<VectorId>(code_.size()));
  if (is_new) code_.push_back(instr);
  return entry->second;
}

VectorId LaneBuilder::constant(std::int32_t bits, Type type) {
  return add({.type = type, .number = type == Type::real ? bits : static_cast<std::int16_t>(bits)});
}

VectorId LaneBuilder::apply(LaneOp op, VectorId a, VectorId b) {
  const Type type = code_[a].type;
  if (type == Type::integer && op == LaneOp::mul && is_constant(b, 1)) return a;
  if (type == Type::integer && op == LaneOp::add && is_constant(b, 0)) return a;
  return add({op, type, a, b});
}

VectorId LaneBuilder::shift_right(VectorId a, std::int32_t bits) {
  return bits == 0 ? a : add({.op = LaneOp::shift_right, .a = a, .number = bits});
}

VectorId LaneBuilder::magnitude(VectorId a) {
  if (code_[a].op == LaneOp::constant) return constant(std::abs(code_[a].number));
  return apply(LaneOp::max, a, apply(LaneOp::sub, none(), a));
}

VectorId LaneBuilder::both(VectorId a, VectorId b) {
  if (is_constant(a, -1) || is_constant(b, 0)) return b;
  if (is_constant(b, -1) || is_constant(a, 0)) return a;
  return apply(LaneOp::bit_and, a, b);
}

VectorId LaneBuilder::either(VectorId a, VectorId b) {
  if (is_constant(a, 0) || is_constant(b, -1) || a == b) return b;
  if (is_constant(b, 0) || is_constant(a, -1)) return a;
  return apply(LaneOp::bit_or, a, b);
}

VectorId LaneBuilder::opposite(VectorId mask) {
  return is_opposite(mask) ? code_[mask].a : apply(LaneOp::bit_xor, mask, all());
}

VectorId LaneBuilder::compare(Cond cond, VectorId a, VectorId b) {
  switch (cond) {
    case Cond::eq: return add({LaneOp::equal, Type::integer, a, b});
    case Cond::ne: return opposite(compare(Cond::eq, a, b));
    case Cond::gt: return add({LaneOp::greater, Type::integer, a, b});
    case Cond::lt:
    case Cond::le: return compare(mirrored(cond), b, a);
    case Cond::ge: break;
  }
  return code_[a].type == Type::real ? add({LaneOp::at_least, Type::integer, a, b})
                                     : opposite(compare(Cond::gt, b, a));
}

VectorId LaneBuilder::select(VectorId mask, VectorId a, VectorId b) {
  if (a == b || is_constant(mask, -1)) return a;
  if (is_opposite(mask)) return select(code_[mask].a, b, a);
  const LaneInstr test = code_[mask];
  if (code_[a].type == Type::integer) {
    if (test.op == LaneOp::greater && test.a == a && test.b == b) return apply(LaneOp::max, a, b);
    if (test.op == LaneOp::greater && test.a == b && test.b == a) return apply(LaneOp::min, a, b);
    if (is_constant(b, 0)) return both(mask, a);
    if (is_constant(a, 0)) return both(opposite(mask), b);
  }
  return add({LaneOp::select, code_[a].type, a, b, mask});
}

VectorId LaneBuilder::arithmetic(const Instr& instr, VectorId a, VectorId b) {
  switch (instr.op) {
    case Op::add: return apply(LaneOp::add, a, b);
    case Op::sub: return apply(LaneOp::sub, a, b);
    case Op::mul: return apply(LaneOp::mul, a, b);
    case Op::div:
      return instr.type == Type::real ? apply(LaneOp::div, a, b) : quotient(instr, a, b);
    case Op::mod: return apply(LaneOp::sub, a, apply(LaneOp::mul, quotient(instr, a, b), b));
    case Op::compare: return both(compare(instr.cond, a, b), constant(1));
    case Op::both: return both(a, b);
    case Op::either: return either(a, b);
    case Op::low_byte: return both(a, constant(0xFF));
    case Op::to_real: return add({LaneOp::to_real, Type::real, a});
    case Op::to_integer: return add({LaneOp::to_integer, Type::integer, a});
    default: return a;
  }
}

// A constant divides by Granlund and Montgomery's multiplication. Any other divisor does so as a
// real, whose 24 bits are enough to get the whole part of a 16-bit quotient right.
VectorId LaneBuilder::quotient(const Instr& instr, VectorId a, VectorId b) {
  if (!instr.b.is_constant()) {
    const VectorId dividend = add({LaneOp::to_real, Type::real, a});
    const VectorId exact = apply(LaneOp::div, dividend, add({LaneOp::to_real, Type::real, b}));
    return add({LaneOp::to_integer, Type::integer, exact});
  }
  std::int32_t bits = 1;
  while (1 << bits < instr.b.bits) ++bits;
  if (instr.non_negative && 1 << bits == instr.b.bits) return shift_right(a, bits);
  const VectorId factor = constant((1 << (15 + bits)) / instr.b.bits + 1 - (1 << 16));
  const VectorId floor =
      shift_right(apply(LaneOp::add, a, apply(LaneOp::mul_high, a, factor)), bits - 1);
  return instr.non_negative ? floor : apply(LaneOp::sub, floor, shift_right(a, 15));
}

VectorId LaneBuilder::may_overflow(const Instr& instr, VectorId a, VectorId b) {
  if (instr.op == Op::mul) {
    const VectorId low = apply(LaneOp::mul, a, b), high = apply(LaneOp::mul_high, a, b);
    const VectorId is_wide = compare(Cond::ne, high, shift_right(low, 15));
    return either(is_wide, compare(Cond::eq, low, constant(INT16_MIN)));
  }
  const VectorId sum =
      apply(instr.op == Op::add ? LaneOp::add_saturated : LaneOp::sub_saturated, a, b);
  // Adding 1 takes both ends of the range to its two lowest values.
  return compare(Cond::lt, apply(LaneOp::add, sum, constant(1)), constant(INT16_MIN + 2));
}

}  // namespace pauta::engine
