// Expressions, which the languages write alike but for casts and two levels of precedence.
#include "lang/oviedo/parser.h"

namespace pauta::oviedo {

bool Parser::at_expression() const {
  const TokenKind kind = in_.kind();
  return (kind >= name && kind <= parsed_expression) || kind == left_paren || kind == minus ||
         kind == bang || kind == kw_true || kind == kw_false || at_cast() ||
         constructs_.at_operand();
}

// expr = unary (operator unary)*, grouped by precedence and then to the left
ExprId Parser::expression(int weakest) {
  ExprId left = unary();
  for (;;) {
    if (constructs_.has_operators()) {
      if (const std::optional<ExprId> use = constructs_.operation(left, weakest, prefix_level)) {
        left = *use;
        continue;
      }
    }
    const std::optional<Operator> op = operator_of(in_.kind());
    const int level = op ? level_of(*op, rules_) : 0;
    if (level < weakest) return left;
    in_.take();
    const ExprId right = expression(level + 1);
    left = add(tree_[left].span, Binary{left, right, *op});
  }
}

// unary = ("-" | "!") unary | cast | postfix
ExprId Parser::unary() {
  if (const std::optional<ExprId> use = constructs_.operand()) return postfix(*use);
  const bool prefixed = in_.at(minus) || in_.at(bang);
  if (!prefixed && !at_cast()) return postfix(primary());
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

// "as" type, as often as it stands there
ExprId Parser::cast_suffix(ExprId operand) {
  if (!in_.at(kw_as)) return operand;
  const auto level = nest();
  if (!level) return too_deep(operand);
  in_.take();
  return cast_suffix(add(tree_[operand].span, Cast{operand, type()}));
}

// postfix = primary ("[" expr "]" | "." NAME)* [cast-suffix]
ExprId Parser::postfix(ExprId whole, WithConstructs with) {
  for (;;) {
    if (with == WithConstructs::yes && constructs_.has_operators()) {
      if (const std::optional<ExprId> use =
              constructs_.operation(whole, postfix_level, postfix_level)) {
        whole = *use;
        continue;
      }
    }
    // Without semicolons, a '[' that starts a line starts a statement.
    if (in_.at(left_bracket) &&
        (rules_.has_semicolons || !features_.multiple_assignment || !in_.at_line_start())) {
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
      return in_.at(kw_as) ? cast_suffix(whole) : whole;
    }
  }
}

// primary = INT | REAL | CHAR | "true" | "false" | NAME | invocation | "(" expr ")"
ExprId Parser::primary() {
  const auto literal = [&](TypeId type) {
    const Token token = in_.take();
    return add(token.span, Literal{token.value}, type);
  };
  switch (in_.kind()) {
    case integer: return literal(int_type);
    case real: return literal(real_type);
    case character: return literal(char_type);
    case kw_true:
    case kw_false: {
      const Token token = in_.take();
      return add(token.span, Literal{token.kind == kw_true ? 1U : 0U}, bool_type);
    }
    case parsed_expression: return in_.take().value;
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
  const ExprId inner = before_closing_parenthesis(expression());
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

// What was read of something that had an error is not checked.
void Parser::forget_expressions(std::size_t first) {
  for (std::size_t id = first; id < tree_.expressions.size(); ++id) {
    tree_.expressions[id] = {tree_.expressions[id].span};
  }
}

}  // namespace pauta::oviedo
