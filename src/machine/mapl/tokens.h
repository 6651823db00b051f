// The words of MAPL text, with one token of lookahead and the checks that operands and
// directives share.
#pragma once

#include <optional>
#include <string_view>

#include "support/scanner.h"

namespace pauta::mapl {

struct Token {
  enum class Kind { name, directive, integer, real, string, symbol, invalid, end };

  Kind kind = Kind::end;
  std::string_view text;
  Span span;
  bool starts_line = false;
};

class Tokens {
 public:
  Tokens(const Source& source, Diagnostics& diagnostics);

  const Token& peek() const { return next_; }
  bool at(Token::Kind kind) const { return next_.kind == kind; }
  bool at(char symbol) const { return at(Token::Kind::symbol) && next_.text[0] == symbol; }
  // `word` is in lower case, and matches in any.
  bool at_word(std::string_view word) const;
  Token take();
  bool accept(char symbol);
  // The span of the token taken last.
  Span last() const { return last_; }

  // These report what is wrong and give nothing. `what` completes "expected ...".
  bool expect(char symbol, std::string_view what);
  std::optional<Token> expect_name(std::string_view what);
  std::optional<int> expect_integer(std::string_view what, int least, int most);
  std::optional<float> expect_real();
  void report_expected(std::string_view what, std::string hint = {});
  // Reports a name that TextVM reserves.
  bool check_name(const Token& name);

  // After an error, moves to the start of a line.
  void recover();

 private:
  Token scan();
  Token::Kind scan_number();
  Token::Kind scan_string();
  void scan_name();

  Scanner scanner_;
  Diagnostics& diagnostics_;
  Token next_;
  Span last_;
};

}  // namespace pauta::mapl
