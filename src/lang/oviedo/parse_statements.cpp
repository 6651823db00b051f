// Statements and blocks, and the recovery from an error within them.
#include <fmt/core.h>

#include "lang/oviedo/parser.h"

namespace pauta::oviedo {

// body = "{" variables* statement* "}"
Block Parser::body() {
  const Span opener = in_.peek().span;
  in_.expect_or_assume(left_brace, "'{'", true);
  while (at_variables() && !at_function() && !in_.finished()) local_variables();
  return statements_until_brace(opener);
}

void Parser::local_variables() {
  const Span first = in_.peek().span;
  in_.begin_statement();
  variables();
  if (in_.failed()) skip_statement(first);
}

// statement* "}"
Block Parser::statements_until_brace(Span opener) {
  const std::size_t mark = pending_statements_.size();
  while (!in_.at(right_brace) && !in_.finished() && !at_function()) statement();
  if (!in_.accept(right_brace)) {
    in_.complain("unclosed-brace"_code, in_.at(end) ? in_.previous().span : in_.peek().span,
                 fmt::format("the '{{' of line {} is still open {}",
                             diagnostics_.source().line_of(opener.begin),
                             in_.at(end) ? "at the end of the file" : "where this function begins"),
                 "a '}' is missing, here or earlier");
  }
  return commit(pending_statements_, mark, tree_.statements);
}

// block = statement | "{" statement* "}", and in dlp only the latter
Block Parser::block() {
  const auto level = nest();
  if (!level) return too_deep(Block{});
  if (in_.at(left_brace)) return statements_until_brace(in_.take().span);
  demand_braces();
  const std::size_t mark = pending_statements_.size();
  if (in_.at(right_brace) || in_.finished()) {
    in_.expect_or_assume(left_brace, "a statement or '{'", true);
  } else {
    statement();
  }
  return commit(pending_statements_, mark, tree_.statements);
}

void Parser::demand_braces() {
  if (tree_.dialect != Dialect::dlp || in_.failed()) return;
  in_.fail_expecting("'{'", "dlp needs braces even around a single statement");
  in_.recover();
}

// statement = if | while | simple-statement
void Parser::statement() {
  in_.begin_statement();
  if (in_.at(kw_if)) return if_statement();
  if (in_.at(kw_while)) return while_statement();
  if (at_variables()) return misplaced_variables();

  const Span first = in_.peek().span;
  const std::size_t statements = pending_statements_.size();
  const std::size_t expressions = tree_.expressions.size();
  simple_statement();
  if (!in_.failed()) return;
  pending_statements_.resize(statements);
  tree_.expressions.resize(expressions);
  skip_statement(first);
}

// simple-statement = write | "read" exprs ";" | return | assignment | invocation ";"
void Parser::simple_statement() {
  const Span first = in_.peek().span;
  switch (in_.kind()) {
    case kw_write: return write_statement('\0');
    case kw_printsp: return write_statement(' ');
    case kw_println: return write_statement('\n');
    case kw_return: return return_statement();
    case kw_read: in_.take(); return end_statement(first, Read{expressions()});
    case kw_else:
      return in_.fail("syntax"_code, first, "this 'else' follows no 'if'",
                      "if the 'if' has several statements, put them in braces");
    case semicolon: return in_.fail_expecting("a statement", "remove this ';'");
    case left_brace:
      return in_.fail_expecting("a statement", "braces go only after 'if', 'else' and 'while'");
    default: return assignment_or_invocation();
  }
}

// write = "write" exprs ";", where dlp may leave out the exprs
void Parser::write_statement(char ending) {
  const Span first = in_.take().span;
  const bool bare = tree_.dialect == Dialect::dlp && in_.at(semicolon);
  end_statement(first, Write{bare ? Slice<ExprId>{} : expressions(), ending});
}

// return = "return" expr ";", where dlp may leave out the expr
void Parser::return_statement() {
  const Span first = in_.take().span;
  if (!in_.at(semicolon)) return end_statement(first, Return{expression()});
  if (tree_.dialect == Dialect::dlp) return end_statement(first, Return{});
  in_.fail("syntax"_code, first,
           fmt::format("'return' needs a value in {}", vocabulary_of(tree_.dialect).title),
           "a function without a result ends only at its closing brace");
}

// expr "=" expr ";" | invocation ";"
void Parser::assignment_or_invocation() {
  const Token first = in_.peek();
  const bool named = first.kind == name;
  if (named && in_.peek(1).kind != assign && reject_foreign_statement()) return;
  const ExprId left = expression();
  if (in_.accept(assign)) return end_statement(first.span, Assignment{left, expression()});
  if (named && std::holds_alternative<Invocation>(tree_[left].node)) {
    return end_statement(first.span, InvocationStatement{left});
  }
  // It may be a definition that lacks its ':'.
  if (named && first.span == tree_[left].span) tree_.names.doubt(first.value);
  if (!in_.at(semicolon)) return in_.fail_expecting("'=' and a value to assign");
  const auto* binary = std::get_if<Binary>(&tree_[left].node);
  in_.fail("syntax"_code, tree_[left].span, "an expression by itself is not a statement",
           binary != nullptr && binary->op == Operator::equal ? "to assign, write '=', not '=='"
                                                              : "assign its value, or remove it");
}

// Another language's statement, such as `for`. The word is free for use as a name, so it is taken
// for foreign only where no name could stand.
bool Parser::reject_foreign_statement() {
  const TokenKind next = in_.peek(1).kind;
  if (next == left_bracket || next == dot) return false;
  const bool loop = in_.text() == "for" && (in_.peek(3).kind == assign || at_simple_type(2));
  if (next == left_paren && !loop) return false;
  if (!is_foreign_statement(in_.text())) return false;
  in_.fail_expecting("a statement", advice_on_word(tree_.dialect, in_.text()));
  return true;
}

// if = "if" condition block ["else" block]
// An `else if` ladder is no nesting, so it is read by a loop, and linked from its last rung back.
void Parser::if_statement() {
  const std::size_t first_rung = pending_statements_.size();
  for (;;) {
    const Span first = in_.take().span;
    If rung{condition_or_skip(), block()};
    rung.has_else = in_.accept(kw_else);
    if (rung.has_else) after_else();
    const bool goes_on = rung.has_else && in_.at(kw_if);
    if (rung.has_else && !goes_on) rung.else_part = block();
    add_statement(first, rung);
    if (!goes_on) break;
    demand_braces();
  }
  while (pending_statements_.size() > first_rung + 1) {
    const Block rest =
        commit(pending_statements_, pending_statements_.size() - 1, tree_.statements);
    Statement& outer = pending_statements_.back();
    std::get<If>(outer.node).else_part = rest;
    outer.span = cover(outer.span, in_.previous().span);
  }
}

// while = "while" condition block
void Parser::while_statement() {
  const Span first = in_.take().span;
  add_statement(first, While{condition_or_skip(), block()});
}

// condition = "(" expr ")"
ExprId Parser::condition() {
  in_.expect(left_paren, "'(' and a condition");
  const ExprId test = expression();
  in_.expect(right_paren, "')' after the condition");
  return test;
}

// After an error, goes on at the block, which may have errors of its own.
ExprId Parser::condition_or_skip() {
  const std::size_t expressions = tree_.expressions.size();
  in_.begin_statement();
  const ExprId test = condition();
  if (!in_.failed()) return test;
  tree_.expressions.resize(expressions);
  in_.recover();
  while (!in_.finished() && !in_.at(left_brace) && !in_.at(right_brace) &&
         !at_statement_keyword() && !(in_.at_line_start() && in_.at(name))) {
    const bool nested = in_.in_parentheses();
    const TokenKind skipped = in_.peek().kind;
    in_.skip();
    const bool closes = tree_.dialect == Dialect::pmm
                            ? skipped == colon
                            : nested && !in_.in_parentheses() && in_.at(name);
    if (closes) break;
  }
  in_.excuse_next();
  return missing();
}

// They are defined all the same, so that their uses raise no further errors.
void Parser::misplaced_variables() {
  in_.complain("misplaced-definition"_code, in_.peek().span,
               "a variable cannot be defined among the statements",
               "move this to the top of the function");
  local_variables();
}

bool Parser::at_statement_keyword() const { return in_.kind() >= kw_if && !in_.at(kw_else); }

// Skips what is left of the statement, or the definition of variables, that began at `first`.
void Parser::skip_statement(Span first) {
  in_.recover();
  while (!in_.finished() && !in_.at(right_brace)) {
    if (in_.peek().span != first) {
      const TokenKind last = in_.previous().kind;
      if (last == semicolon && !in_.in_parentheses()) return;
      const bool ended = last == semicolon || last == right_brace || last == invalid;
      const bool begins = at_statement_keyword() || at_variables() || at_function();
      if ((ended || begins) && in_.at_line_start() && !in_.at(kw_else)) return;
    }
    in_.skip();
  }
}

}  // namespace pauta::oviedo
