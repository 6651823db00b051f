#include "machine/tam/arithmetic.h"

#include <fmt/core.h>

#include <cstdlib>

namespace pauta::tam {
namespace {

struct Calculation {
  std::string_view sign;
  // Nothing for a division by zero.
  std::optional<std::int64_t> result;
};

Calculation calculation_of(Primitive which, std::int64_t left, std::int64_t right) {
  switch (which) {
    case Primitive::succ:
    case Primitive::add: return {"+", left + right};
    case Primitive::mult: return {"*", left * right};
    case Primitive::div: return {"/", right != 0 ? std::optional(left / right) : std::nullopt};
    case Primitive::mod: return {"//", right != 0 ? std::optional(left % right) : std::nullopt};
    default: return {"-", left - right};
  }
}

}  // namespace

std::optional<Word> calculate(Primitive which, Word left, Word right) {
  const std::optional<std::int64_t> result = calculation_of(which, left, right).result;
  if (!result || std::abs(*result) > maxint) return std::nullopt;
  return static_cast<Word>(*result);
}

Fault arithmetic_fault(Primitive which, Word left, Word right) {
  const auto [sign, result] = calculation_of(which, left, right);
  if (!result)
    return {"division-by-zero"_code, fmt::format("division by zero: {} {} 0", left, sign)};
  return {"overflow"_code, fmt::format("overflow: {} {} {} is {}", left, sign, right, *result),
          fmt::format("integers run from -{0} to {0}", maxint)};
}

}  // namespace pauta::tam
