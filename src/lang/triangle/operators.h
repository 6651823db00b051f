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
inline bool is_standard_operator(std::string_view symbol) {
  return symbol == not_symbol || find_binary_operator(symbol) != nullptr;
}

// The lexer reads `*-` as one operator. This says what to write instead, or is empty.
std::string advice_on_joined_operators(std::string_view symbol);

}  // namespace pauta::triangle
