#include "machine/x86/expression.h"

#include <fmt/core.h>

#include <utility>

namespace pauta::x86 {
namespace {

// The assembler's arithmetic wraps.
std::int64_t wrapped(std::uint64_t bits) { return static_cast<std::int64_t>(bits); }
std::uint64_t bits_of(std::int64_t value) { return static_cast<std::uint64_t>(value); }

// A comparison that holds gives all ones.
std::int64_t mask_for(bool holds) { return holds ? -1 : 0; }

std::int64_t apply(Operator op, std::int64_t a, std::int64_t b, Span where,
                   Diagnostics& diagnostics) {
  if ((op == Operator::divide || op == Operator::remainder) && b == 0) {
    diagnostics.warning("constant-range"_code, where,
                        "this divides by zero, and the assembler divides by 1 instead");
    b = 1;
  }
  if ((op == Operator::shift_left || op == Operator::shift_right) && bits_of(b) > 63) {
    diagnostics.warning("constant-range"_code, where,
                        fmt::format("a shift is by 0 to 63 bits, not {}, so this gives 0", b));
    return 0;
  }
  switch (op) {
    case Operator::multiply: return wrapped(bits_of(a) * bits_of(b));
    case Operator::divide: return b == -1 ? wrapped(0 - bits_of(a)) : a / b;
    case Operator::remainder: return b == -1 ? 0 : a % b;
    case Operator::shift_left: return wrapped(bits_of(a) << b);
    case Operator::shift_right: return wrapped(bits_of(a) >> b);
    case Operator::bit_or: return a | b;
    case Operator::bit_and: return a & b;
    case Operator::bit_xor: return a ^ b;
    case Operator::bit_or_not: return a | ~b;
    case Operator::add: return wrapped(bits_of(a) + bits_of(b));
    case Operator::subtract: return wrapped(bits_of(a) - bits_of(b));
    case Operator::equal: return mask_for(a == b);
    case Operator::not_equal: return mask_for(a != b);
    case Operator::less: return mask_for(a < b);
    case Operator::less_or_equal: return mask_for(a <= b);
    case Operator::greater: return mask_for(a > b);
    case Operator::greater_or_equal: return mask_for(a >= b);
    case Operator::logical_and: return a != 0 && b != 0 ? 1 : 0;
    case Operator::logical_or: return a != 0 || b != 0 ? 1 : 0;
  }
  return 0;
}

// The linker can add a number to one address, and nothing more.
std::optional<Quantity> apply(Operator op, Quantity a, Quantity b, Span where,
                              Diagnostics& diagnostics) {
  const bool is_additive = op == Operator::add || op == Operator::subtract;
  const int addresses =
      op == Operator::subtract ? a.addresses - b.addresses : a.addresses + b.addresses;
  if (!is_additive && (a.addresses != 0 || b.addresses != 0)) {
    diagnostics.error("syntax"_code, where,
                      "this operator takes only constants, not a label's address");
    return std::nullopt;
  }
  if (addresses > 1 || addresses < -1) {
    diagnostics.error("syntax"_code, where, "two addresses cannot be added");
    return std::nullopt;
  }
  return Quantity{apply(op, a.number, b.number, where, diagnostics), addresses};
}

}  // namespace

std::span<const OperatorInfo> binary_operators() {
  // clang-format off
  static constexpr OperatorInfo table[] = {
      {"||", Operator::logical_or, 1},
      {"&&", Operator::logical_and, 2},
      {"<<", Operator::shift_left, 6},    {">>", Operator::shift_right, 6},
      {"==", Operator::equal, 3},         {"!=", Operator::not_equal, 3},
      {"<>", Operator::not_equal, 3},
      {"<=", Operator::less_or_equal, 3}, {">=", Operator::greater_or_equal, 3},
      {"<", Operator::less, 3},           {">", Operator::greater, 3},
      {"+", Operator::add, 4},            {"-", Operator::subtract, 4},
      {"|", Operator::bit_or, 5},         {"&", Operator::bit_and, 5},
      {"^", Operator::bit_xor, 5},        {"!!", Operator::bit_xor, 5},
      {"!", Operator::bit_or_not, 5},
      {"*", Operator::multiply, 6},       {"/", Operator::divide, 6},
      {"%", Operator::remainder, 6},
  };
  // clang-format on
  return table;
}

Expression::Expression(Quantity quantity) {
  if (quantity.addresses == 0) {
    constant_ = quantity.number;
  } else {
    items_.push_back({Item::Kind::quantity, {}, quantity, {}});
  }
}

void Expression::combine(Operator op, const Expression& right, Span where,
                         Diagnostics& diagnostics) {
  if (is_constant() && right.is_constant()) {
    constant_ = apply(op, constant_, right.constant_, where, diagnostics);
    return;
  }
  if (is_constant()) append(Expression(Quantity{std::exchange(constant_, 0)}));
  append(right);
  items_.push_back({Item::Kind::operator_, op, {}, where});
}

void Expression::append(const Expression& operand) {
  if (operand.is_constant()) items_.push_back({Item::Kind::quantity, {}, {operand.constant_}, {}});
  items_.insert(items_.end(), operand.items_.begin(), operand.items_.end());
}

std::optional<Span> Expression::first_symbol() const {
  if (is_constant() || items_.front().kind != Item::Kind::symbol) return std::nullopt;
  return items_.front().span;
}

std::optional<Quantity> Expression::evaluate(const Lookup& lookup, Diagnostics& diagnostics) const {
  if (is_constant()) return Quantity{constant_};
  std::vector<Quantity> stack;
  for (const Item& item : items_) {
    std::optional<Quantity> value = item.quantity;
    if (item.kind == Item::Kind::symbol) value = lookup(item.span);
    if (item.kind == Item::Kind::operator_) {
      value = apply(item.op, stack[stack.size() - 2], stack.back(), item.span, diagnostics);
      stack.resize(stack.size() - 2);
    }
    if (!value) return std::nullopt;
    stack.push_back(*value);
  }
  return stack.back();
}

}  // namespace pauta::x86
