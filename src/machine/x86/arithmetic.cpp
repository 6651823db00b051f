#include "machine/x86/arithmetic.h"

#include <bit>

namespace pauta::x86 {
namespace {

using Wide = __int128_t;
using UnsignedWide = __uint128_t;

bool is_negative(std::uint64_t value, int size) { return sign_extended(value, size) < 0; }

std::uint64_t with_flags(std::uint64_t value, int size, bool carry, bool overflow, Flags& flags) {
  const std::uint64_t result = truncated(value, size);
  flags = {carry, result == 0, is_negative(result, size), overflow,
           std::popcount(static_cast<std::uint8_t>(result)) % 2 == 0};
  return result;
}

std::uint64_t sum(std::uint64_t a, std::uint64_t b, int size, Flags& flags) {
  const std::uint64_t result = truncated(a + b, size);
  return with_flags(result, size, result < a, is_negative((a ^ result) & (b ^ result), size),
                    flags);
}

std::uint64_t difference(std::uint64_t a, std::uint64_t b, int size, Flags& flags) {
  return with_flags(a - b, size, a < b, is_negative((a ^ b) & (a ^ (a - b)), size), flags);
}

// A count of zero changes no flag.
std::uint64_t shifted(Op op, std::uint64_t value, std::uint64_t by, int size, Flags& flags) {
  const auto count = static_cast<int>(by & (size == 8 ? 63U : 31U));
  if (count == 0) return value;
  const bool negative = is_negative(value, size);
  if (op == Op::shl) {
    const bool carry = is_negative(value << (count - 1), size);
    return with_flags(value << count, size, carry, carry != is_negative(value << count, size),
                      flags);
  }
  const Wide all_but_last =
      (op == Op::sar ? Wide{sign_extended(value, size)} : Wide{value}) >> (count - 1);
  return with_flags(static_cast<std::uint64_t>(all_but_last >> 1), size, (all_but_last & 1) != 0,
                    op == Op::shr && negative, flags);
}

}  // namespace

bool Flags::satisfy(Condition condition) const {
  const bool less = sign != overflow;
  const bool tests[] = {overflow, carry, zero, carry || zero, sign, parity, less, less || zero};
  const auto number = static_cast<unsigned>(condition);
  return tests[number / 2] != (number % 2 == 1);
}

std::uint64_t calculate(Op op, std::uint64_t target, std::uint64_t source, int size, Flags& flags) {
  switch (op) {
    case Op::add: return sum(target, source, size, flags);
    case Op::sub:
    case Op::cmp: return difference(target, source, size, flags);
    case Op::neg: return difference(0, target, size, flags);
    case Op::inc:
    case Op::dec: {
      const bool carry = flags.carry;
      const std::uint64_t result = (op == Op::inc ? sum : difference)(target, 1, size, flags);
      flags.carry = carry;
      return result;
    }
    case Op::and_:
    case Op::test: return with_flags(target & source, size, false, false, flags);
    case Op::or_: return with_flags(target | source, size, false, false, flags);
    case Op::xor_: return with_flags(target ^ source, size, false, false, flags);
    case Op::not_: return truncated(~target, size);
    default: return shifted(op, target, source, size, flags);
  }
}

Halves multiply(std::uint64_t a, std::uint64_t b, int size, Flags& flags) {
  const Wide product = Wide{sign_extended(a, size)} * sign_extended(b, size);
  const auto low = static_cast<std::uint64_t>(product);
  const bool overflow = product != sign_extended(low, size);
  return {with_flags(low, size, overflow, overflow, flags),
          truncated(static_cast<std::uint64_t>(product >> (8 * size)), size)};
}

std::optional<Halves> divide(Halves dividend, std::uint64_t divisor, int size) {
  const auto high = static_cast<UnsignedWide>(Wide{sign_extended(dividend.high, size)});
  const UnsignedWide bits = high << (8 * size) | dividend.low;
  if (bits == UnsignedWide{1} << 127) return std::nullopt;
  const Wide quotient = static_cast<Wide>(bits) / sign_extended(divisor, size);
  const Wide remainder = static_cast<Wide>(bits) % sign_extended(divisor, size);
  if (quotient != sign_extended(static_cast<std::uint64_t>(quotient), size)) return std::nullopt;
  return Halves{truncated(static_cast<std::uint64_t>(quotient), size),
                truncated(static_cast<std::uint64_t>(remainder), size)};
}

Halves multiply_unsigned(std::uint64_t a, std::uint64_t b, int size, Flags& flags) {
  const UnsignedWide product = UnsignedWide{truncated(a, size)} * truncated(b, size);
  const auto high = static_cast<std::uint64_t>(product >> (8 * size));
  return {with_flags(static_cast<std::uint64_t>(product), size, high != 0, high != 0, flags), high};
}

std::optional<Halves> divide_unsigned(Halves dividend, std::uint64_t divisor, int size) {
  if (dividend.high >= divisor) return std::nullopt;
  const UnsignedWide bits = UnsignedWide{dividend.high} << (8 * size) | dividend.low;
  return Halves{static_cast<std::uint64_t>(bits / divisor),
                static_cast<std::uint64_t>(bits % divisor)};
}

}  // namespace pauta::x86
