#include "lang/triangle/token_stream.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "lang/triangle/operators.h"

namespace pauta::triangle {
namespace {

bool is_landmark(const Token& token) {
  switch (token.kind) {
    // These also occur in parameter lists.
    case TokenKind::var:
    case TokenKind::proc:
    case TokenKind::func: return token.starts_line;
    case TokenKind::array:
    case TokenKind::of:
    case TokenKind::record: return false;
    case TokenKind::semicolon:
    case TokenKind::end_of_file: return true;
    default: return is_reserved_word(token.kind);
  }
}

}  // namespace

TokenStream::TokenStream(const Source& source, Diagnostics& diagnostics)
    : source_(source),
      diagnostics_(diagnostics),
      lexer_(source, diagnostics),
      token_(lexer_.next()) {}

TokenKind TokenStream::peek() const {
  Diagnostics reported_later(source_);
  return Lexer(source_, reported_later, token_.span.end).next().kind;
}

Span TokenStream::span_from(Span first) const {
  return {first.begin, std::max(first.begin, previous_end_)};
}

Token TokenStream::take() {
  const Token taken = token_;
  previous_end_ = taken.span.end;
  if (diagnostics_.full()) {
    give_up();
  } else if (taken.kind != TokenKind::end_of_file) {
    token_ = lexer_.next();
  }
  return taken;
}

bool TokenStream::accept(TokenKind wanted) {
  if (!at(wanted)) return false;
  take();
  return true;
}

Token TokenStream::expect(TokenKind wanted, std::string hint) {
  if (at(wanted)) return take();
  if (wanted == TokenKind::name && is_reserved_word(token_.kind) && !token_.starts_line) {
    complain("syntax"_code, fmt::format("expected a name, but '{}' is a reserved word", text()),
             "choose another name");
    if (!lost_) take();
    lost_ = was_ever_lost_ = true;
  }
  fail(describe(wanted), std::move(hint));
  return token_;
}

bool TokenStream::expect_landmark(TokenKind wanted, std::string hint) {
  if (accept(wanted)) return true;
  fail(describe(wanted), std::move(hint));
  skip_to_landmark(wanted);
  lost_ = token_.kind != wanted;
  return accept(wanted);
}

bool TokenStream::find_landmark() {
  if (!lost_) return false;
  skip_to_landmark(TokenKind::end_of_file);
  lost_ = false;
  last_complaint_ = token_.span;
  return true;
}

void TokenStream::skip_to_landmark(TokenKind wanted) {
  while (token_.kind != wanted && !is_landmark(token_)) take();
}

void TokenStream::complain(Code code, std::string message, std::string hint) {
  if (lost_ || token_.kind == TokenKind::invalid || last_complaint_ == token_.span) return;
  last_complaint_ = token_.span;
  diagnostics_.error(code, token_.span, std::move(message), std::move(hint));
}

void TokenStream::fail(std::string_view what, std::string hint) {
  if (lost_) return;
  const std::string found = token_.kind == TokenKind::end_of_file ? describe(token_.kind)
                            : token_.kind == TokenKind::character ? excerpt(text())
                                                                  : "'" + excerpt(text()) + "'";
  std::string habit = habit_from_elsewhere();
  complain("syntax"_code, fmt::format("expected {}, but found {}", what, found),
           habit.empty() ? std::move(hint) : std::move(habit));
  lost_ = was_ever_lost_ = true;
}

void TokenStream::give_up() {
  token_ = {TokenKind::end_of_file, {previous_end_, previous_end_}};
  last_complaint_ = token_.span;
  lost_ = was_ever_lost_ = true;
}

// The fix, if this token is what another language would have here.
std::string TokenStream::habit_from_elsewhere() const {
  Scanner after(source_);
  after.seek(previous_end_);
  after.skip_space();
  if (after.accept("!=")) {
    return fmt::format("the '!' on line {} starts a comment; 'not equal' is \\=", previous_line());
  }
  if (text().starts_with("//") || text().starts_with("/*")) return "a comment starts with '!'";
  if (token_.kind == TokenKind::becomes) return "':=' only assigns; compare with '='";
  if (token_.kind == TokenKind::left_brace) return "group commands with 'begin' and 'end'";
  if (token_.kind != TokenKind::name) return "";
  return instead_of_foreign_operator(text());
}

}  // namespace pauta::triangle
