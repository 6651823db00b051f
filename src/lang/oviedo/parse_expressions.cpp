// Expressions, which the three languages write alike but for casts and two levels of precedence.
#include "lang/oviedo/parser.h"

namespace pauta::oviedo {
namespace {

// Higher binds tighter; 0 is not a binary operator.
int precedence_of(TokenKind kind, Dialect dialect) {
  using enum TokenKind;
  const bool dlp = dialect == Dialect::dlp;
  switch (kind) {
    case star:
    case slash:
    case percent: return 6;
    case plus:
    case minus: return 5;
    case less:
    case greater:
    case less_equal:
    case greater_equal: return 4;
    case equal:
    case not_equal: return dlp ? 3 : 4;
    case and_and: return dlp ? 2 : 1;
    case or_or: return 1;
    default: return 0;
  }
}

// Both enumerations list the binary operators in the same order.
constexpr Operator operator_of(TokenKind kind) {
  return static_cast<Operator>(static_cast<int>(kind) - static_cast<int>(TokenKind::plus));
}
static_assert(operator_of(TokenKind::or_or) == Operator::logical_or);

}  // namespace

// expr = unary (operator unary)*, grouped by precedence and then to the left
ExprId Parser::expression(int weakest) {
  ExprId left = unary();
  for (;;) {
    const int precedence = precedence_of(in_.kind(), tree_.dialect);
    if (precedence < weakest) return left;
    const Operator op = operator_of(in_.take().kind);
    const ExprId right = expression(precedence + 1);
    left = add(tree_[left].span, Binary{left, right, op});
  }
}

// unary = ("-" | "!") unary | cast | postfix
ExprId Parser::unary() {
  const bool prefixed = in_.at(minus) || in_.at(bang);
  if (!prefixed && !at_cast()) return postfix();
  const auto level = nest();
  if (!level) return too_deep(missing());
  if (!prefixed) return cast();
  const Token sign = in_.take();
  const ExprId operand = unary();
  return sign.kind == minus ? add(sign.span, UnaryMinus{operand})
                            : add(sign.span, UnaryNot{operand});
}

bool Parser::at_cast() const { return in_.at(left_paren) && at_simple_type(1); }

// cast = "(" simple-type ")" unary
ExprId Parser::cast() {
  const Span first = in_.take().span;
  const TypeId target = simple_type();
  in_.expect(right_paren, "')' after the type of the cast");
  return add(first, Cast{unary(), target});
}

// postfix = primary ("[" expr "]" | "." NAME)*
ExprId Parser::postfix() {
  ExprId whole = primary();
  for (;;) {
    if (in_.at(left_bracket)) {
      const auto level = nest();
      if (!level) return too_deep(whole);
      in_.take();
      const ExprId index = expression();
      in_.expect(right_bracket, "']'");
      whole = add(tree_[whole].span, ArrayAccess{whole, index});
    } else if (in_.accept(dot)) {
      const Name field = expect_name("a field's name");
      whole = add(tree_[whole].span, FieldAccess{whole, field.id});
    } else {
      return whole;
    }
  }
}

// primary = INT | REAL | CHAR | NAME | invocation | "(" expr ")"
ExprId Parser::primary() {
  const auto literal = [&](TypeId type) {
    const Token token = in_.take();
    return add(token.span, Literal{token.value}, type);
  };
  switch (in_.kind()) {
    case integer: return literal(int_type);
    case real: return literal(real_type);
    case character: return literal(char_type);
    case left_paren: return parenthesised();
    case name: {
      if (in_.peek(1).kind == left_paren) return invocation();
      const Token token = in_.take();
      return add(token.span, VariableUse{token.value});
    }
    default: in_.fail_expecting("an expression"); return missing();
  }
}

// "(" expr ")"
ExprId Parser::parenthesised() {
  const auto level = nest();
  if (!level) return too_deep(missing());
  const Span first = in_.take().span;
  const ExprId inner = expression();
  in_.expect(right_paren, "')'");
  tree_.expressions[inner].span = cover(first, in_.previous().span);
  return inner;
}

// invocation = NAME "(" [exprs] ")"
ExprId Parser::invocation() {
  const Token callee = in_.take();
  const auto level = nest();
  if (!level) return too_deep(missing());
  in_.take();
  const Slice<ExprId> arguments = in_.at(right_paren) ? Slice<ExprId>{} : expressions();
  in_.expect(right_paren, "',' or ')'");
  return add(callee.span, Invocation{callee.value, arguments});
}

// exprs = expr ("," expr)*
Slice<ExprId> Parser::expressions() {
  const std::size_t mark = pending_expressions_.size();
  do {
    pending_expressions_.push_back(expression());
  } while (in_.accept(comma));
  return commit(pending_expressions_, mark, tree_.expression_lists);
}

}  // namespace pauta::oviedo
