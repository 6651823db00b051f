#include "lang/triangle/operators.h"

#include <fmt/core.h>

#include <utility>

namespace pauta::triangle {

const BinaryOperator* find_binary_operator(std::string_view symbol) {
  using tam::Primitive;
  static constexpr BinaryOperator table[] = {
      {"+", Primitive::add, integer_type, integer_type},
      {"-", Primitive::sub, integer_type, integer_type},
      {"*", Primitive::mult, integer_type, integer_type},
      {"/", Primitive::div, integer_type, integer_type},
      {"//", Primitive::mod, integer_type, integer_type},
      {"<", Primitive::lt, integer_type, boolean_type},
      {"<=", Primitive::le, integer_type, boolean_type},
      {">", Primitive::gt, integer_type, boolean_type},
      {">=", Primitive::ge, integer_type, boolean_type},
      {"/\\", Primitive::and_, boolean_type, boolean_type},
      {"\\/", Primitive::or_, boolean_type, boolean_type},
      {"=", Primitive::eq, unknown_type, boolean_type},
      {"\\=", Primitive::ne, unknown_type, boolean_type},
  };
  for (const BinaryOperator& row : table) {
    if (row.symbol == symbol) return &row;
  }
  return nullptr;
}

std::string advice_on_joined_operators(std::string_view symbol) {
  if (symbol.size() > 1 && find_binary_operator(symbol.substr(0, symbol.size() - 1)) != nullptr) {
    if (symbol.back() == '-') return "there is no unary minus: write (0 - n) for -n";
    if (symbol.back() == '\\') return "put a space between the two operators";
  }
  return "";
}

}  // namespace pauta::triangle
