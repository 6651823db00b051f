// Expressions, v-names and calls.
#include "lang/triangle/parser.h"

namespace pauta::triangle {

// expr = let_expression | if_expression | binary
Expression* Parser::expression() {
  if (!in_.at(Tok::let) && !in_.at(Tok::if_)) return binary(operand({}), {});
  return nested(expressions_, [&] { return bare_expression(); });
}

// An expr whose level has been counted. It stops at an operator that is one of `closers`.
Expression* Parser::bare_expression(const Closers& closers) {
  if (!in_.at(Tok::let) && !in_.at(Tok::if_)) return binary(operand(closers), closers);
  if (Expression* added = construct<Expression>(operand_starts_)) return binary(added, closers);
  if (in_.is_lost()) return nullptr;
  return in_.at(Tok::let) ? let_expression() : if_expression();
}

// let_expression = "let" decls "in" expr
Expression* Parser::let_expression() {
  const Span keyword = in_.take().span;
  Let<Expression> phrase{declarations()};
  in_.expect_landmark(Tok::in);
  phrase.body = expression();
  return make<Expression>(keyword, std::move(phrase));
}

// if_expression = "if" expr "then" expr "else" expr
Expression* Parser::if_expression() {
  const Span keyword = in_.token().span;
  If<Expression> choice{condition_and_then(), expression()};
  in_.expect_landmark(Tok::else_, "every 'if' has one");
  choice.second = in_.at(Tok::if_) && !at_any(operand_starts_) ? if_expression() : expression();
  return make<Expression>(keyword, choice);
}

// binary = operand (OPERATOR operand | the rest of an infix construct)*
Expression* Parser::binary(Expression* left, const Closers& closers) {
  while (left != nullptr && !in_.at_one_of(closers)) {
    if (Expression* added = construct<Expression>(infixes_, left)) {
      left = added;
    } else if (in_.at(Tok::operator_)) {
      const Span symbol = in_.take().span;
      count_link();
      Expression* right = operand(closers);
      left = make<Expression>(left->span, Binary{left, symbol, right});
    } else {
      break;
    }
  }
  return left;
}

// operand = primary (the rest of a postfix construct)*
Expression* Parser::operand(const Closers& closers) {
  Expression* result = primary();
  while (result != nullptr && !in_.at_one_of(closers)) {
    Expression* added = construct<Expression>(postfixes_, result);
    if (added == nullptr) break;
    result = added;
  }
  return result;
}

bool Parser::at_expression() const { return at_base_expression() || at_any(operand_starts_); }

bool Parser::at_base_expression() const {
  switch (in_.kind()) {
    case Tok::name:
    case Tok::integer:
    case Tok::character:
    case Tok::operator_:
    case Tok::let:
    case Tok::if_:
    case Tok::left_paren:
    case Tok::left_bracket:
    case Tok::left_brace:
    case Tok::parsed_expression: return true;
    default: return false;
  }
}

// primary = construct | base_primary
Expression* Parser::primary() {
  Expression* added = construct<Expression>(operand_starts_);
  return added != nullptr ? added : base_primary();
}

// base_primary = INT | CHAR | vname | call | compound_primary
Expression* Parser::base_primary() {
  const Token first = in_.token();
  switch (in_.kind()) {
    case Tok::parsed_expression:
      return parsed_[static_cast<std::size_t>(in_.take().value)].expression;
    case Tok::integer:
    case Tok::character:
      in_.take();
      return make<Expression>(first.span, Literal{first.value, first.kind == Tok::character});
    case Tok::name:
      in_.take();
      if (!in_.at(Tok::left_paren)) return make<Expression>(first.span, vname(first.span));
      return make<Expression>(first.span, nested(expressions_, [&] { return call(first.span); }));
    case Tok::operator_:
    case Tok::left_paren:
    case Tok::left_bracket:
    case Tok::left_brace: return nested(expressions_, [&] { return compound_primary(); });
    default:
      in_.fail("an expression", in_.at(Tok::if_) || in_.at(Tok::let)
                                    ? "as an operand, it needs parentheses around it"
                                : in_.at(Tok::begin)
                                    ? "an expression holds no commands; use a procedure"
                                    : "");
      return nullptr;
  }
}

// compound_primary = OPERATOR operand | "(" expr ")" | "[" expr ("," expr)* "]"
//                  | "{" NAME "~" expr ("," NAME "~" expr)* "}"
Expression* Parser::compound_primary() {
  const Token first = in_.take();
  if (first.kind == Tok::operator_) {
    return make<Expression>(first.span, Unary{first.span, operand({})});
  }
  if (first.kind == Tok::left_paren) {
    Expression* inside = bare_expression();
    in_.expect(Tok::right_paren);
    if (inside != nullptr) inside->span = in_.span_from(first.span);
    return inside;
  }
  if (first.kind == Tok::left_bracket) {
    ArrayAggregate aggregate;
    do {
      count_instruction();
      aggregate.elements.push_back(expression());
    } while (in_.accept(Tok::comma));
    in_.expect(Tok::right_bracket);
    return make<Expression>(first.span, std::move(aggregate));
  }
  RecordAggregate aggregate;
  do {
    count_instruction();
    const Span field = in_.expect(Tok::name).span;
    expect_is();
    aggregate.fields.push_back({field, expression()});
  } while (in_.accept(Tok::comma));
  in_.expect(Tok::right_brace);
  return make<Expression>(first.span, std::move(aggregate));
}

// vname = NAME ("." NAME | "[" expr "]")*
Vname Parser::vname(Span base) {
  Vname result{{base}};
  while (in_.at(Tok::dot) || in_.at(Tok::left_bracket)) {
    const Token opener = in_.take();
    if (opener.kind == Tok::dot) {
      result.selectors.push_back({in_.expect(Tok::name).span});
      continue;
    }
    Expression* index = nested(expressions_, [&] { return bare_expression(); });
    in_.expect(Tok::right_bracket,
               in_.at(Tok::comma) ? "write a[i][j] for an array of arrays" : "");
    result.selectors.push_back({in_.span_from(opener.span), index});
  }
  return result;
}

// call = NAME "(" [actual ("," actual)*] ")"
Call Parser::call(Span routine) {
  Call result{{routine}};
  in_.take();
  if (in_.accept(Tok::right_paren)) return result;
  do {
    count_instruction();
    result.actuals.push_back(actual());
  } while (in_.accept(Tok::comma));
  in_.expect(Tok::right_paren);
  return result;
}

// actual = expr | "var" vname | "proc" NAME | "func" NAME
Actual Parser::actual() {
  const Span first = in_.token().span;
  const Passing how = passing();
  Expression* argument = nullptr;
  if (how == Passing::value) {
    argument = expression();
  } else {
    const Span base = in_.expect(Tok::name).span;
    argument = make<Expression>(base, how == Passing::variable ? vname(base) : Vname{{base}});
  }
  return {in_.span_from(first), how, argument};
}

}  // namespace pauta::triangle
