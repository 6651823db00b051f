#include "machine/tam/arithmetic.h"

#include <fmt/core.h>

#include <cstdlib>

namespace pauta::tam {
namespace {

std::string_view sign_of(Primitive which) {
  switch (which) {
    case Primitive::succ:
    case Primitive::add: return "+";
    case Primitive::mult: return "*";
    case Primitive::div: return "/";
    case Primitive::mod: return "//";
    default: return "-";
  }
}

}  // namespace

Fault arithmetic_fault(Primitive which, Word left, Word right) {
  const std::string_view sign = sign_of(which);
  if (divides_by_zero(which, right))
    return {"division-by-zero"_code, fmt::format("division by zero: {} {} 0", left, sign)};
  return {
      "overflow"_code,
      fmt::format("overflow: {} {} {} is {}", left, sign, right, exact_result(which, left, right)),
      fmt::format("integers run from -{0} to {0}", maxint)};
}

}  // namespace pauta::tam
