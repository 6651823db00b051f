#include "lang/oviedo/token_stream.h"

#include <fmt/core.h>

namespace pauta::oviedo {

TokenStream::TokenStream(const Source& source, Dialect dialect, Names& names,
                         Diagnostics& diagnostics)
    : source_(source),
      names_(names),
      diagnostics_(diagnostics),
      lexer_(source, dialect, names, diagnostics) {
  for (Token& token : ring_) token = lexer_.next();
}

Token TokenStream::take() {
  previous_ = ring_[first_];
  ring_[first_] = lexer_.next();
  first_ = (first_ + 1) % lookahead;
  open_parentheses_ += static_cast<int>(previous_.kind == TokenKind::left_paren) -
                       static_cast<int>(previous_.kind == TokenKind::right_paren);
  return previous_;
}

bool TokenStream::gave_up() const { return diagnostics_.full(); }

bool TokenStream::at_line_start() const {
  const std::string_view gap = source_.text({previous_.span.end, peek().span.begin});
  return previous_.span.end == 0 || gap.find('\n') != std::string_view::npos;
}

void TokenStream::expect_or_assume(TokenKind wanted, std::string_view what, bool harmless) {
  if (accept(wanted) || failed_) return;
  fail_expecting(what);
  if (harmless) recover();
}

void TokenStream::expect_semicolon() {
  if (accept(TokenKind::semicolon) || failed_) return;
  const bool line_ended = at_line_start() || at(TokenKind::right_brace) || at(TokenKind::end);
  if (!line_ended || at(TokenKind::left_brace)) return fail_expecting("';'");
  complain("syntax"_code, previous_.span,
           fmt::format("expected ';' after '{}'", excerpt(source_.text(previous_.span))),
           "add ';' after this");
}

// What to write instead of one of C's operators that these languages lack.
std::string TokenStream::advice_on_operator() const {
  using enum TokenKind;
  const bool joined = previous_.span.end == peek().span.begin;
  const bool after_arithmetic = previous_.kind >= plus && previous_.kind <= percent;
  if (joined && after_arithmetic && at(assign)) {
    return fmt::format("there is no '{0}='; write x = x {0} ...", source_.text(previous_.span));
  }
  const std::string_view before = source_.text().substr(0, previous_.span.end);
  if (joined && at(plus) && previous_.kind == plus) return "there is no '++'; write x = x + 1";
  if (before.ends_with("--")) return "there is no '--'; write x = x - 1";
  if (at(assign) && open_parentheses_ > 0) return "to compare, write '=='";
  return {};
}

void TokenStream::fail_expecting(std::string_view what, std::string hint) {
  if (failed_ || peek().kind == TokenKind::invalid) return fail_silently();
  if (hint.empty()) hint = advice_on_operator();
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
    if (token.kind == TokenKind::name) names_.doubt(token.value);
    if (token.kind == TokenKind::left_brace) ++depth;
    if (token.kind == TokenKind::right_brace) --depth;
  } while (depth > 0 && !finished());
  // What is missing at the end of the file may be in what was skipped.
  if (finished()) excuse_next();
}

}  // namespace pauta::oviedo
