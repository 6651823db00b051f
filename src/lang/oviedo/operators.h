// The binary operators, and how tightly they and a construct's own operators bind.
#pragma once

#include <optional>

#include "lang/oviedo/syntax.h"

namespace pauta::oviedo {

// In the order of their tokens.
enum class Operator : std::uint8_t {
  add,
  subtract,
  multiply,
  divide,
  remainder,
  less,
  greater,
  less_equal,
  greater_equal,
  equal,
  not_equal,
  logical_and,
  logical_or,
};

inline constexpr std::string_view operator_signs[] = {"+",  "-",  "*",  "/",  "%",  "<", ">",
                                                      "<=", ">=", "==", "!=", "&&", "||"};

constexpr bool is_arithmetic(Operator op) { return op <= Operator::remainder; }
constexpr bool is_logical(Operator op) { return op >= Operator::logical_and; }
constexpr std::string_view sign_of(Operator op) { return operator_signs[static_cast<int>(op)]; }

constexpr std::optional<Operator> operator_of(TokenKind kind) {
  if (kind < TokenKind::plus || kind > TokenKind::or_or) return std::nullopt;
  return static_cast<Operator>(static_cast<int>(kind) - static_cast<int>(TokenKind::plus));
}
static_assert(operator_of(TokenKind::or_or) == Operator::logical_or);

constexpr std::optional<Operator> find_operator(std::string_view sign) {
  for (std::size_t op = 0; op < std::size(operator_signs); ++op) {
    if (operator_signs[op] == sign) return static_cast<Operator>(op);
  }
  return std::nullopt;
}

// A higher level binds tighter. The binary operators lie between the first two.
inline constexpr int loosest_level = 1, prefix_level = 8, postfix_level = 9;

constexpr int level_of(Operator op, const Rules& rules) {
  if (is_arithmetic(op)) return op <= Operator::subtract ? 6 : 7;
  if (op <= Operator::greater_equal) return 5;
  if (!is_logical(op)) return rules.has_c_precedence ? 4 : 5;
  return op == Operator::logical_and && rules.has_c_precedence ? 3 : 2;
}

// The level that a construct's `binds` names, if it names one.
constexpr std::optional<int> level_named(std::string_view binds, const Rules& rules) {
  if (const std::optional<Operator> op = find_operator(binds)) return level_of(*op, rules);
  if (binds == "loosest") return loosest_level;
  if (binds == "prefix" || binds == "!") return prefix_level;
  if (binds == "postfix" || binds == "." || binds == "[") return postfix_level;
  return std::nullopt;
}

}  // namespace pauta::oviedo
