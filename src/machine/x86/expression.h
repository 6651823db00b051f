// The expressions of GNU as: its operators, and their values once the labels are known.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "support/diagnostics.h"

namespace pauta::x86 {

enum class Operator : std::uint8_t {
  multiply,
  divide,
  remainder,
  shift_left,
  shift_right,
  bit_or,
  bit_and,
  bit_xor,
  bit_or_not,
  add,
  subtract,
  equal,
  not_equal,
  less,
  less_or_equal,
  greater,
  greater_or_equal,
  logical_and,
  logical_or,
};

struct OperatorInfo {
  std::string_view spelling;
  Operator op;
  // A higher one binds tighter. They are not C's: 2+3&1 is 3, and 1<<3+1 is 9.
  int precedence;
};

// The binary operators. A spelling comes before any that is a prefix of it.
std::span<const OperatorInfo> binary_operators();

// A number, or a label's address with a number added.
struct Quantity {
  std::int64_t number = 0;
  // The addresses that were added to make it, less those that were subtracted.
  int addresses = 0;
};

// In postfix form, so -4*N is the items -4, N, *. What is constant is folded as it is built.
class Expression {
 public:
  // Gives a symbol's value; or nothing, with an error.
  using Lookup = std::function<std::optional<Quantity>(Span symbol)>;

  Expression() = default;
  explicit Expression(Quantity quantity);
  explicit Expression(Span symbol) : items_{{Item::Kind::symbol, {}, {}, symbol}} {}

  // Makes this `this op right`; `where` is the operator.
  void combine(Operator op, const Expression& right, Span where, Diagnostics& diagnostics);

  bool is_constant() const { return items_.empty(); }
  // 0 unless it is constant.
  std::int64_t constant() const { return constant_; }
  // The symbol that it starts with, if it does.
  std::optional<Span> first_symbol() const;
  // Nothing if there are errors.
  std::optional<Quantity> evaluate(const Lookup& lookup, Diagnostics& diagnostics) const;

 private:
  struct Item {
    enum class Kind : std::uint8_t { quantity, symbol, operator_ };

    Kind kind;
    Operator op;
    Quantity quantity;
    Span span;
  };

  void append(const Expression& operand);

  std::int64_t constant_ = 0;
  std::vector<Item> items_;
};

}  // namespace pauta::x86
