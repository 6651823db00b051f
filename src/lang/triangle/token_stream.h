// The parser's view of the tokens, and its way out of a syntax error.
//
// After an error that it cannot repair, the stream is lost: no token matches and nothing more is
// reported, so the parser's functions return until one of them finds a landmark that it knows.
#pragma once

#include <string>
#include <string_view>

#include "lang/triangle/lexer.h"

namespace pauta::triangle {

// The texts of the tokens at which a phrase must end.
using Closers = std::vector<std::string_view>;

class TokenStream {
 public:
  TokenStream(const Source& source, const Vocabulary& words, Diagnostics& diagnostics);

  // While lost, this is `invalid`.
  TokenKind kind() const { return lost_ ? TokenKind::invalid : token_.kind; }
  const Token& token() const { return token_; }
  std::string_view text() const { return source_.text(token_.span); }
  // The kind of the token after this one.
  TokenKind peek() const;
  bool at(TokenKind wanted) const { return kind() == wanted; }
  bool at_operator(std::string_view symbol) const {
    return at(TokenKind::operator_) && text() == symbol;
  }
  // Whether the token is this word or symbol.
  bool at_text(std::string_view wanted) const { return !lost_ && is_spelt(wanted); }
  bool at_one_of(const Closers& closers) const { return !lost_ && is_one_of(closers); }
  // From the start of `first` through the last token taken.
  Span span_from(Span first) const;
  std::uint32_t previous_end() const { return previous_end_; }
  int previous_line() const { return source_.line_of(previous_end_); }

  Token take();
  bool accept(TokenKind wanted);
  bool accept_text(std::string_view wanted);
  // Makes these the next tokens again.
  void hand_back(const std::vector<Token>& taken, std::uint32_t previous_end);
  Token expect(TokenKind wanted, std::string hint = {});
  // Like expect(), but if the stream is lost and `wanted` is the next landmark, it is found again.
  bool expect_landmark(TokenKind wanted, std::string hint = {});
  // If lost, skips to one of `closers` or to a token that divides or starts commands and
  // declarations, and returns true.
  bool find_landmark(const Closers& closers = {});

  // Reports an error at this token, which the parser then repairs.
  void complain(Code code, std::string message, std::string hint);
  // Reports that this token is not `what`, and is lost.
  void fail(std::string_view what, std::string hint = {});
  // Ends the parse, after a limit has been reported.
  void give_up();
  bool is_lost() const { return lost_; }
  bool was_ever_lost() const { return was_ever_lost_; }

 private:
  bool is_spelt(std::string_view wanted) const;
  bool is_one_of(const Closers& closers) const;
  std::string describe_token() const;
  std::string advice_on_other_languages() const;

  const Source& source_;
  const Vocabulary& words_;
  Diagnostics& diagnostics_;
  Lexer lexer_;
  Token token_;
  // The tokens after it that have been handed back, the next one last.
  std::vector<Token> waiting_;
  std::uint32_t previous_end_ = 0;
  std::optional<Span> last_complaint_;
  bool lost_ = false;
  bool was_ever_lost_ = false;
};

}  // namespace pauta::triangle
