// What the IR's operations compute, for the passes that fold them and the engines that run them.
#pragma once

#include <cstdint>
#include <optional>

#include "engine/ir/ir.h"

namespace pauta::engine {

// The results that don't trap.
inline constexpr Range untrapped{-32767, 32767};

template <class T>
constexpr bool holds(Cond cond, T a, T b) {
  switch (cond) {
    case Cond::eq: return a == b;
    case Cond::ne: return a != b;
    case Cond::lt: return a < b;
    case Cond::le: return a <= b;
    case Cond::gt: return a > b;
    case Cond::ge: break;
  }
  return a >= b;
}

// The opposite; for reals it isn't, because of NaN.
constexpr Cond negated(Cond cond) {
  constexpr Cond table[] = {Cond::ne, Cond::eq, Cond::ge, Cond::gt, Cond::le, Cond::lt};
  return table[static_cast<int>(cond)];
}

// The same test with the operands exchanged.
constexpr Cond mirrored(Cond cond) {
  constexpr Cond table[] = {Cond::eq, Cond::ne, Cond::gt, Cond::ge, Cond::lt, Cond::le};
  return table[static_cast<int>(cond)];
}

// Division by a constant of 2 or more as a multiplication. The reciprocal is too large by less
// than one part in 2^15 of a unit, which no 16-bit dividend can turn into a whole one.
inline constexpr int reciprocal_shift = 30;
constexpr std::int32_t reciprocal_of(std::int32_t divisor) {
  return (1 << reciprocal_shift) / divisor + 1;
}
constexpr std::int32_t divide_by(std::int32_t dividend, std::int32_t reciprocal) {
  const auto floor =
      static_cast<std::int32_t>(std::int64_t{dividend} * reciprocal >> reciprocal_shift);
  return floor + (dividend < 0 ? 1 : 0);
}

// The result of an arithmetic instruction, or of a branch's test, whose operands are constants.
// Nothing if they aren't, or if it would fail.
std::optional<std::int32_t> evaluate(const Instr& instr);

}  // namespace pauta::engine
