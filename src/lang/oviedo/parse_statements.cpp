// Statements and blocks, and the recovery from an error within them.
#include <fmt/core.h>

#include "lang/oviedo/indentation.h"
#include "lang/oviedo/parser.h"

namespace pauta::oviedo {

// body = "{" variables* statement* "}"
Block Parser::body() {
  const Span opener = in_.peek().span;
  if (!in_.accept(rules_.opener))
    in_.expect_or_assume(rules_.opener, in_.quoted(rules_.opener), true);
  closed_blocks_.clear();
  const std::size_t mark = pending_statements_.size();
  while (at_variables() && !at_function() && !in_.finished()) local_variables();
  while (!at_end_of_block()) statement();
  close_block(opener);
  return commit_statements(mark);
}

void Parser::local_variables() {
  const Span first = in_.peek().span;
  in_.begin_statement();
  variables();
  if (in_.failed()) skip_statement(first);
}

bool Parser::at_end_of_block() const {
  return in_.at(rules_.closer) || in_.finished() || at_function();
}

// statement*
Block Parser::statements(TokenKind stop) {
  const std::size_t mark = pending_statements_.size();
  while (!at_end_of_block() && !in_.at(stop)) statement();
  return commit_statements(mark);
}

void Parser::close_block(Span opener) {
  if (in_.accept(rules_.closer))
    return closed_blocks_.push_back(cover(opener, in_.previous().span));
  const Source& source = diagnostics_.source();
  if (const std::optional<UnclosedBlock> inner = find_unclosed_block(source, closed_blocks_)) {
    closed_blocks_.clear();
    return in_.complain(
        "unclosed-brace"_code, {inner->begin, inner->begin + opener.end - opener.begin},
        fmt::format("this {} is never closed, to judge by the indentation",
                    in_.quoted(rules_.opener)),
        fmt::format("add {} before line {}", in_.quoted(rules_.closer), inner->line_after));
  }
  in_.complain("unclosed-brace"_code, in_.at(end) ? in_.previous().span : in_.peek().span,
               fmt::format("the {} of line {} is still open {}", in_.quoted(rules_.opener),
                           diagnostics_.source().line_of(opener.begin),
                           in_.at(end) ? "at the end of the file" : "where this function begins"),
               fmt::format("{} {} is missing, here or earlier",
                           rules_.closer == kw_end ? "an" : "a", in_.quoted(rules_.closer)));
}

bool Parser::at_block() const { return in_.at(rules_.opener) || in_.at(colon) || at_statement(); }

// block = statement | "{" statement* "}"
Block Parser::block() {
  if (in_.at(parsed_block)) return tree_.blocks[in_.take().value];
  const auto level = nest();
  if (!level) return too_deep(Block{});
  if (in_.at(rules_.opener)) {
    const Span opener = in_.take().span;
    const Block inside = statements();
    close_block(opener);
    return inside;
  }
  demand_braces();
  const std::size_t mark = pending_statements_.size();
  if (in_.at(rules_.closer) || in_.finished()) {
    in_.expect_or_assume(rules_.opener, "a statement or " + in_.quoted(rules_.opener), true);
  } else {
    statement();
  }
  return commit_statements(mark);
}

void Parser::demand_braces() {
  if (rules_.has_bare_bodies || in_.failed()) return;
  in_.fail_expecting(in_.quoted(rules_.opener),
                     fmt::format("{} needs {} even around a single statement", tree_.syntax->title,
                                 rules_.opener == left_brace ? "braces" : "a block"));
  in_.recover();
}

bool Parser::at_statement() const {
  return at_statement_keyword() || at_expression() || in_.at(parsed_block) || in_.at(left_bracket);
}

// statement = construct | if | while | write | "read" exprs ";" | return | assignment | invocation
// ";"
void Parser::statement() {
  in_.begin_statement();
  const Span first = in_.peek().span;
  const std::size_t statements = pending_statements_.size();
  const std::size_t expressions = tree_.expressions.size();
  if (!constructs_.statement()) {
    switch (in_.kind()) {
      case kw_if: return if_statement();
      case kw_while: return while_statement();
      case kw_write: write_statement('\0'); break;
      case kw_printsp: write_statement(' '); break;
      case kw_println: write_statement('\n'); break;
      case kw_return: return_statement(); break;
      case kw_read:
        in_.take();
        end_statement(first, Read{operands_of_io()});
        break;
      case parsed_block:
        for (const Statement& each : tree_[tree_.blocks[in_.take().value]])
          pending_statements_.push_back(each);
        break;
      case kw_else:
        in_.fail(
            "syntax"_code, first, "this 'else' follows no 'if'",
            rules_.has_bare_bodies ? "if the 'if' has several statements, put them in braces" : "");
        break;
      case semicolon: in_.fail_expecting("a statement", "remove this ';'"); break;
      case left_brace:
        in_.fail_expecting("a statement", rules_.opener == left_brace
                                              ? "braces go only after 'if', 'else' and 'while'"
                                              : "");
        break;
      default:
        if (at_variables()) return late_variables();
        assignment_or_invocation();
    }
  }
  if (!in_.failed()) return;
  pending_statements_.resize(statements);
  forget_expressions(expressions);
  skip_statement(first);
}

// write = "write" exprs ";"
void Parser::write_statement(char ending) {
  const Span first = in_.take().span;
  const bool bare = rules_.has_bare_statements && in_.at(semicolon);
  end_statement(first, Write{bare ? Slice<ExprId>{} : operands_of_io(), ending});
}

// return = "return" expr ";"
void Parser::return_statement() {
  const Span first = in_.take().span;
  if (!at_bare_return()) return end_statement(first, Return{expression()});
  if (rules_.has_bare_statements) return end_statement(first, Return{});
  in_.fail("syntax"_code, first, fmt::format("'return' needs a value in {}", tree_.syntax->title),
           fmt::format("a function without a result ends only at its closing {}",
                       rules_.closer == right_brace ? "brace" : in_.quoted(rules_.closer)));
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
    const bool goes_on = rung.has_else && in_.at(kw_if) && !constructs_.at_statement();
    if (rung.has_else && !goes_on) rung.else_part = block();
    add_statement(first, rung);
    if (!goes_on) break;
    demand_braces();
  }
  while (pending_statements_.size() > first_rung + 1) {
    const Block rest = commit_statements(pending_statements_.size() - 1);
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
  if (!in_.accept(left_paren))
    in_.fail_expecting("'(' and a condition", "put the whole condition in parentheses");
  const ExprId test = expression();
  in_.expect(right_paren, "')' after the condition");
  return test;
}

bool Parser::ended_condition(TokenKind, bool was_in_parentheses) const {
  return was_in_parentheses && !in_.in_parentheses() && in_.at(name);
}

// After an error, goes on at the block, which may have errors of its own.
ExprId Parser::condition_or_skip() {
  const std::size_t expressions = tree_.expressions.size();
  in_.begin_statement();
  const ExprId test = condition();
  if (!in_.failed()) return test;
  forget_expressions(expressions);
  in_.recover();
  while (!in_.finished() && !in_.at(rules_.opener) && !in_.at(rules_.closer) &&
         !at_statement_keyword() && !(in_.at_line_start() && in_.at(name))) {
    const bool nested = in_.in_parentheses();
    const TokenKind skipped = in_.peek().kind;
    in_.skip();
    if (ended_condition(skipped, nested)) break;
  }
  in_.excuse_next();
  return missing();
}

// The variables are defined even where that is an error, so that using them gives no more errors.
void Parser::late_variables() {
  if (!rules_.has_late_definitions && !features_.late_definitions) {
    in_.complain("misplaced-definition"_code, in_.peek().span,
                 "a variable cannot be defined among the statements",
                 "move this to the top of the function");
  }
  local_variables();
}

bool Parser::at_statement_keyword() const {
  return in_.kind() >= kw_if || (in_.kind() >= added_symbol && constructs_.at_statement());
}

// Skips what is left of the statement, or the definition of variables, that began at `first`.
void Parser::skip_statement(Span first) {
  in_.recover();
  while (!in_.finished() && !in_.at(rules_.closer)) {
    if (in_.peek().span != first) {
      const TokenKind last = in_.previous().kind;
      if (last == semicolon && !in_.in_parentheses()) return;
      const bool ended =
          last == semicolon || last == rules_.closer || last == invalid || !rules_.has_semicolons;
      if (in_.at_line_start() && !in_.at(kw_else) &&
          (ended || at_statement_keyword() || at_variables() || at_function())) {
        return;
      }
    }
    in_.skip();
  }
}

}  // namespace pauta::oviedo
