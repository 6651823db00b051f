// TAM's arithmetic primitives and their faults, for every engine. succ, pred and neg are given
// their implied operand: a + 1, a - 1 and 0 - a.
#pragma once

#include <cstdint>

#include "machine/common/machine.h"
#include "machine/tam/instructions.h"

namespace pauta::tam {

// Of any size; a divisor must not be zero.
constexpr std::int64_t exact_result(Primitive which, std::int64_t left, std::int64_t right) {
  switch (which) {
    case Primitive::succ:
    case Primitive::add: return left + right;
    case Primitive::mult: return left * right;
    case Primitive::div: return left / right;
    case Primitive::mod: return left % right;
    default: return left - right;
  }
}

constexpr bool divides_by_zero(Primitive which, Word right) {
  return right == 0 && (which == Primitive::div || which == Primitive::mod);
}

// For a division by zero, or else a result past ±maxint.
Fault arithmetic_fault(Primitive which, Word left, Word right);

}  // namespace pauta::tam
