// The parsers' view of the tokens: lookahead, syntax errors, and skipping to where parsing can go
// on. After an error the stream has *failed*: it matches nothing and reports nothing, so the
// parser's functions return by themselves until one of them recovers.
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "lang/oviedo/lexer.h"

namespace pauta::oviedo {

class TokenStream {
 public:
  static constexpr unsigned lookahead = 4;

  TokenStream(const Source& source, Dialect dialect, Names& names, Diagnostics& diagnostics);

  const Token& peek(unsigned ahead = 0) const { return ring_[(first_ + ahead) % lookahead]; }
  const Token& previous() const { return previous_; }
  TokenKind kind() const { return failed_ ? TokenKind::invalid : peek().kind; }
  bool at(TokenKind wanted) const { return kind() == wanted; }
  // For words that are keywords only in one place.
  bool at_word(std::string_view word) const { return at(TokenKind::name) && text() == word; }
  // The text has ended, or there are so many errors that it may as well have.
  bool finished() const { return peek().kind == TokenKind::end || (errors_ > 0 && gave_up()); }
  std::string_view text() const { return source_.text(peek().span); }
  bool at_line_start() const;

  Token take();
  bool accept(TokenKind wanted) {
    if (!at(wanted)) return false;
    take();
    return true;
  }
  // `what` completes "expected ...".
  void expect(TokenKind wanted, std::string_view what) {
    if (!accept(wanted)) fail_expecting(what);
  }
  // For a token whose absence leaves no doubt about what was meant: if `harmless`, it is reported
  // and parsing goes on as if it were there.
  void expect_or_assume(TokenKind wanted, std::string_view what, bool harmless);
  void expect_semicolon();

  void fail_expecting(std::string_view what, std::string hint = {});
  void fail(Code code, Span span, std::string message, std::string hint = {});
  // Fails for a reason that has been reported.
  void fail_silently();
  // Reports an error after which parsing can go on as it is.
  void complain(Code code, Span span, std::string message, std::string hint = {});
  bool failed() const { return failed_; }
  void recover() { failed_ = false; }
  // Recovery may have stopped at the wrong token, so an error at that one goes unreported.
  void excuse_next() { last_error_at_ = peek().span.begin; }
  std::size_t errors() const { return errors_; }

  // Skips one token or, at an opening brace, all up to its partner.
  void skip();
  // Whether more '(' than ')' have been taken since the statement began.
  bool in_parentheses() const { return open_parentheses_ > 0; }
  void begin_statement() { open_parentheses_ = 0; }

 private:
  bool gave_up() const;
  std::string advice_on_operator() const;

  const Source& source_;
  Names& names_;
  Diagnostics& diagnostics_;
  Lexer lexer_;
  std::array<Token, lookahead> ring_;
  unsigned first_ = 0;
  Token previous_;
  bool failed_ = false;
  std::size_t errors_ = 0;
  std::optional<std::uint32_t> last_error_at_;
  int open_parentheses_ = 0;
};

}  // namespace pauta::oviedo
