// The arithmetic of x86-64 at each operand size, with its flags. Values come and go zero-extended.
// A flag that the architecture leaves undefined gets some value that nothing should rely on.
#pragma once

#include <cstdint>
#include <optional>

#include "machine/x86/instructions.h"

namespace pauta::x86 {

struct Flags {
  bool carry = false;
  bool zero = false;
  bool sign = false;
  bool overflow = false;
  bool parity = false;

  bool satisfy(Condition condition) const;
};

// A value twice the operand size.
struct Halves {
  std::uint64_t low = 0;
  std::uint64_t high = 0;
};

constexpr std::uint64_t truncated(std::uint64_t value, int size) {
  return value & (UINT64_MAX >> (64 - 8 * size));
}
constexpr std::int64_t sign_extended(std::uint64_t value, int size) {
  return static_cast<std::int64_t>(value << (64 - 8 * size)) >> (64 - 8 * size);
}

// target OP source, for the operations from add to sar.
std::uint64_t calculate(Op op, std::uint64_t target, std::uint64_t source, int size, Flags& flags);
Halves multiply(std::uint64_t a, std::uint64_t b, int size, Flags& flags);
// The quotient is low and the remainder high; nothing if the quotient doesn't fit. The divisor is
// not zero.
std::optional<Halves> divide(Halves dividend, std::uint64_t divisor, int size);
// The same two, for numbers without a sign.
Halves multiply_unsigned(std::uint64_t a, std::uint64_t b, int size, Flags& flags);
std::optional<Halves> divide_unsigned(Halves dividend, std::uint64_t divisor, int size);

}  // namespace pauta::x86
