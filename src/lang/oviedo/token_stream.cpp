#include "lang/oviedo/token_stream.h"

#include <fmt/core.h>

namespace pauta::oviedo {

TokenStream::TokenStream(const Source& source, Tree& tree, Diagnostics& diagnostics)
    : source_(source), tree_(tree), diagnostics_(diagnostics), lexer_(source, tree, diagnostics) {
  for (Token& token : ring_) token = lexer_.next();
}

Token TokenStream::take() {
  previous_ = ring_[first_];
  if (handed_back_.empty()) {
    ring_[first_] = lexer_.next();
  } else {
    ring_[first_] = handed_back_.back();
    handed_back_.pop_back();
  }
  first_ = (first_ + 1) % lookahead;
  open_parentheses_ += static_cast<int>(previous_.kind == TokenKind::left_paren) -
                       static_cast<int>(previous_.kind == TokenKind::right_paren);
  return previous_;
}

void TokenStream::hand_back(std::span<const Token> tokens, Token before) {
  for (auto token = tokens.rbegin(); token != tokens.rend(); ++token) {
    first_ = (first_ + lookahead - 1) % lookahead;
    handed_back_.push_back(ring_[first_]);
    ring_[first_] = *token;
    open_parentheses_ -= static_cast<int>(token->kind == TokenKind::left_paren) -
                         static_cast<int>(token->kind == TokenKind::right_paren);
  }
  previous_ = before;
}

std::string TokenStream::quoted(TokenKind kind) const {
  switch (kind) {
    case TokenKind::left_brace: return "'{'";
    case TokenKind::right_brace: return "'}'";
    case TokenKind::left_bracket: return "'['";
    case TokenKind::right_bracket: return "']'";
    default: return fmt::format("'{}'", tree_.word(kind));
  }
}

bool TokenStream::gave_up() const { return diagnostics_.full(); }

bool TokenStream::at_line_start() const {
  const std::string_view gap = source_.text({previous_.span.end, peek().span.begin});
  return previous_.span.end == 0 || gap.find('\n') != std::string_view::npos;
}

// A bracket that is still open where its statement goes on is surely missing there.
void TokenStream::fail_for_lack_of(TokenKind wanted, std::string_view what) {
  using enum TokenKind;
  const bool is_over = at(semicolon) || at(left_brace) || at(colon) || at_line_start();
  const bool is_keyword = wanted == name && peek().kind >= kw_char && !at_line_start();
  fail_expecting(what, is_keyword ? "a keyword cannot be a name; choose another"
                       : wanted == right_paren && is_over   ? "add ')' before this"
                       : wanted == right_bracket && is_over ? "add ']' before this"
                                                            : "");
}

void TokenStream::expect_or_assume(TokenKind wanted, std::string_view what, bool harmless) {
  if (accept(wanted) || failed_) return;
  fail_expecting(what, harmless ? "add it before this" : "");
  if (harmless) recover();
}

void TokenStream::expect_terminator() {
  if (!tree_.rules().has_semicolons) {
    if (!at(TokenKind::semicolon)) return;
    complain("syntax"_code, peek().span,
             fmt::format("{} has no ';' after a statement", tree_.syntax->title), "remove it");
    take();
    return;
  }
  if (accept(TokenKind::semicolon) || failed_) return;
  const bool line_ended = at_line_start() || at(TokenKind::right_brace) || at(TokenKind::end);
  if (at(TokenKind::right_paren))
    return fail_expecting("';'", "this ')' closes nothing; remove it, or add its '('");
  if (!line_ended && at(TokenKind::kw_else)) return fail_expecting("';'", "add ';' before this");
  if (!line_ended || at(TokenKind::left_brace)) return fail_expecting("';'");
  complain("syntax"_code, previous_.span,
           fmt::format("expected ';' after '{}'", excerpt(source_.text(previous_.span))),
           "add ';' after this");
}

void TokenStream::fail_expecting(std::string_view what, std::string hint) {
  if (failed_ || peek().kind == TokenKind::invalid) return fail_silently();
  if (at(TokenKind::end)) {
    return fail("syntax"_code, previous_.span,
                fmt::format("expected {}, but the file ends here", what), std::move(hint));
  }
  const bool keyword = peek().kind >= TokenKind::kw_char;
  fail("syntax"_code, peek().span,
       fmt::format("expected {}, but found {}'{}'", what, keyword ? "the keyword " : "",
                   excerpt(text())),
       std::move(hint));
}

void TokenStream::fail(Code code, Span span, std::string message, std::string hint) {
  complain(code, span, std::move(message), std::move(hint));
  failed_ = true;
}

void TokenStream::fail_silently() {
  ++errors_;
  last_error_at_ = peek().span.begin;
  failed_ = true;
}

void TokenStream::complain(Code code, Span span, std::string message, std::string hint) {
  ++errors_;
  // A second error with no token taken since the first would only follow from it.
  const bool follows = failed_ || last_error_at_ == peek().span.begin ||
                       (at(TokenKind::end) && lexer_.swallowed_the_rest());
  last_error_at_ = peek().span.begin;
  if (!follows) diagnostics_.error(code, span, std::move(message), std::move(hint));
}

void TokenStream::skip() {
  int depth = 0;
  do {
    const Token token = take();
    if (token.kind == TokenKind::name) tree_.names.doubt(token.value);
    if (token.kind == tree_.rules().opener) ++depth;
    if (token.kind == tree_.rules().closer) --depth;
  } while (depth > 0 && !finished());
  // What is missing at the end of the file may be in what was skipped.
  if (finished()) excuse_next();
}

}  // namespace pauta::oviedo
