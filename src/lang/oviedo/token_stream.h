// The parsers' view of the tokens: lookahead, syntax errors, and skipping to where parsing can go
// on. After an error the stream has *failed*: it matches nothing and reports nothing, so the
// parser's functions return by themselves until one of them recovers.
#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>

#include "lang/oviedo/lexer.h"

namespace pauta::oviedo {

class TokenStream {
 public:
  static constexpr unsigned lookahead = 4;

  TokenStream(const Source& source, Tree& tree, Diagnostics& diagnostics);

  const Token& peek(unsigned ahead = 0) const { return ring_[(first_ + ahead) % lookahead]; }
  const Token& previous() const { return previous_; }
  TokenKind kind() const { return failed_ ? TokenKind::invalid : peek().kind; }
  bool at(TokenKind wanted) const { return kind() == wanted; }
  // For words that are keywords only in one place.
  bool at_word(std::string_view word) const {
    return at(TokenKind::name) && text() == tree_.course->word(word);
  }
  bool accept_word(std::string_view word) { return at_word(word) && accept(TokenKind::name); }
  // A keyword or a bracket as the course spells it, in quotes.
  std::string quoted(TokenKind kind) const;
  // The text has ended, or there are so many errors that it may as well have.
  bool finished() const { return peek().kind == TokenKind::end || (errors_ > 0 && gave_up()); }
  std::string_view text() const { return source_.text(peek().span); }
  bool at_line_start() const;

  Token take();
  // Makes these the next tokens again. `before` is what previous() was before they were taken.
  void hand_back(std::span<const Token> tokens, Token before);
  bool accept(TokenKind wanted) {
    if (!at(wanted)) return false;
    take();
    return true;
  }
  // `what` completes "expected ...".
  void expect(TokenKind wanted, std::string_view what) {
    if (!accept(wanted)) fail_for_lack_of(wanted, what);
  }
  // For a token whose absence leaves no doubt about what was meant: if `harmless`, it is reported
  // and parsing goes on as if it were there.
  void expect_or_assume(TokenKind wanted, std::string_view what, bool harmless);
  // A semicolon, in the syntaxes that have them.
  void expect_terminator();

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

  // Skips one token or, at the start of a block, all up to its end.
  void skip();
  // Whether more '(' than ')' have been taken since the statement began.
  bool in_parentheses() const { return open_parentheses_ > 0; }
  void begin_statement() { open_parentheses_ = 0; }

 private:
  bool gave_up() const;
  void fail_for_lack_of(TokenKind wanted, std::string_view what);

  const Source& source_;
  Tree& tree_;
  Diagnostics& diagnostics_;
  Lexer lexer_;
  std::array<Token, lookahead> ring_;
  unsigned first_ = 0;
  // What comes after the ring, and before the rest of the text; the next one is last.
  std::vector<Token> handed_back_;
  Token previous_;
  bool failed_ = false;
  std::size_t errors_ = 0;
  std::optional<std::uint32_t> last_error_at_;
  int open_parentheses_ = 0;
};

}  // namespace pauta::oviedo
