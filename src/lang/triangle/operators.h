// The operators of the standard environment, and what to say about those that aren't there.
#pragma once

#include <string>
#include <string_view>

#include "lang/triangle/types.h"
#include "machine/tam/instructions.h"

namespace pauta::triangle {

struct BinaryOperator {
  std::string_view symbol;
  tam::Primitive primitive;
  // Of both operands; unknown_type where any one type will do.
  TypeId operand;
  TypeId result;
};

// The only unary operator.
inline constexpr std::string_view not_symbol = "\\";

const BinaryOperator* find_binary_operator(std::string_view symbol);

// What Triangle writes for another language's operator, or nothing.
std::string instead_of_foreign_operator(std::string_view symbol);

}  // namespace pauta::triangle
