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

TokenStream::TokenStream(const Source& source, const Vocabulary& words, Diagnostics& diagnostics)
    : source_(source),
      words_(words),
      diagnostics_(diagnostics),
      lexer_(source, words, diagnostics),
      token_(lexer_.next()) {}

TokenKind TokenStream::peek() const {
  if (!waiting_.empty()) return waiting_.back().kind;
  Diagnostics reported_later(source_);
  return Lexer(source_, words_, reported_later, token_.span.end).next().kind;
}

bool TokenStream::is_spelt(std::string_view wanted) const {
  return !wanted.empty() && token_.kind <= TokenKind::added && text() == wanted;
}

bool TokenStream::is_one_of(const Closers& closers) const {
  return std::any_of(closers.begin(), closers.end(),
                     [&](std::string_view closer) { return is_spelt(closer); });
}

Span TokenStream::span_from(Span first) const {
  return {first.begin, std::max(first.begin, previous_end_)};
}

Token TokenStream::take() {
  const Token taken = token_;
  previous_end_ = taken.span.end;
  if (diagnostics_.full()) {
    give_up();
  } else if (!waiting_.empty()) {
    token_ = waiting_.back();
    waiting_.pop_back();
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

bool TokenStream::accept_text(std::string_view wanted) {
  if (!at_text(wanted)) return false;
  take();
  return true;
}

void TokenStream::hand_back(const std::vector<Token>& taken, std::uint32_t previous_end) {
  for (auto token = taken.rbegin(); token != taken.rend(); ++token) {
    waiting_.push_back(std::exchange(token_, *token));
  }
  previous_end_ = previous_end;
}

Token TokenStream::expect(TokenKind wanted, std::string hint) {
  if (at(wanted)) return take();
  const bool is_keyword =
      is_reserved_word(token_.kind) || (token_.kind == TokenKind::added && is_name(text()));
  if (wanted == TokenKind::name && is_keyword && !token_.starts_line) {
    complain("syntax"_code, fmt::format("expected a name, but '{}' is a reserved word", text()),
             "choose another name");
    if (!lost_) take();
    lost_ = was_ever_lost_ = true;
  }
  fail(words_.describe(wanted), std::move(hint));
  return token_;
}

bool TokenStream::expect_landmark(TokenKind wanted, std::string hint) {
  if (accept(wanted)) return true;
  if (hint.empty() && (at(TokenKind::name) || at(TokenKind::begin))) hint = "add it before this";
  fail(words_.describe(wanted), std::move(hint));
  while (token_.kind != wanted && !is_landmark(token_)) take();
  lost_ = token_.kind != wanted;
  return accept(wanted);
}

bool TokenStream::find_landmark(const Closers& closers) {
  if (!lost_) return false;
  while (!is_one_of(closers) && !is_landmark(token_)) take();
  lost_ = false;
  last_complaint_ = token_.span;
  return true;
}

void TokenStream::complain(Code code, std::string message, std::string hint) {
  if (lost_ || token_.kind == TokenKind::invalid || last_complaint_ == token_.span) return;
  last_complaint_ = token_.span;
  diagnostics_.error(code, token_.span, std::move(message), std::move(hint));
}

void TokenStream::fail(std::string_view what, std::string hint) {
  if (lost_) return;
  std::string advice = advice_on_other_languages();
  complain("syntax"_code, fmt::format("expected {}, but found {}", what, describe_token()),
           advice.empty() ? std::move(hint) : std::move(advice));
  lost_ = was_ever_lost_ = true;
}

std::string TokenStream::describe_token() const {
  if (token_.kind == TokenKind::end_of_file) return words_.describe(token_.kind);
  return token_.kind == TokenKind::character ? excerpt(text()) : "'" + excerpt(text()) + "'";
}

void TokenStream::give_up() {
  waiting_.clear();
  token_ = {TokenKind::end_of_file, {previous_end_, previous_end_}};
  last_complaint_ = token_.span;
  lost_ = was_ever_lost_ = true;
}

// The fix, if this token is what another language would have here.
std::string TokenStream::advice_on_other_languages() const {
  if (token_.kind == TokenKind::becomes) return "':=' only assigns; compare with '='";
  if (token_.kind == TokenKind::left_brace && !words_.is_end_closed) {
    return "group commands with 'begin' and 'end'";
  }
  return "";
}

}  // namespace pauta::triangle
