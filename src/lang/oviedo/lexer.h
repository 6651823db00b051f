// Splits the text of any of the three languages into tokens.
#pragma once

#include <cstdint>
#include <vector>

#include "lang/oviedo/dialect.h"
#include "lang/oviedo/names.h"
#include "support/scanner.h"

namespace pauta::oviedo {

enum class TokenKind : std::uint8_t {
  end,
  invalid,  // already reported
  name,
  integer,
  real,
  character,
  // Punctuation.
  left_paren,
  right_paren,
  left_bracket,
  right_bracket,
  left_brace,
  right_brace,
  comma,
  semicolon,
  colon,
  dot,
  arrow,
  assign,
  // Operators.
  plus,
  minus,
  star,
  slash,
  percent,
  less,
  greater,
  less_equal,
  greater_equal,
  equal,
  not_equal,
  and_and,
  or_or,
  bang,
  // Keywords, by their meaning: kw_write is `write` in C-- and `print` in the others.
  kw_char,
  kw_int,
  kw_real,
  kw_void,
  kw_struct,
  kw_def,
  kw_var,
  kw_if,
  kw_else,
  kw_while,
  kw_return,
  kw_read,
  kw_write,
  kw_printsp,
  kw_println,
};

struct Token {
  TokenKind kind = TokenKind::end;
  Span span;
  // A NameId, an integer, a character's code or a real's bits.
  std::uint32_t value = 0;
};

class Lexer {
 public:
  // `names` must be empty.
  Lexer(const Source& source, Dialect dialect, Names& names, Diagnostics& diagnostics);

  Token next();
  // An unclosed comment took the rest of the text.
  bool swallowed_the_rest() const { return swallowed_the_rest_; }

 private:
  void reserve(std::string_view word, TokenKind kind);
  bool skip_comment();
  Token word();
  Token accented_word();
  Token name_or_keyword();
  Token number();
  Token integer_literal();
  Token real_literal();
  Token character_literal();
  Token bad_character();
  bool skip_quoted(char quote);
  Token string();
  Token stray();
  Token doubled(char half, TokenKind kind);
  Token symbol(char first);
  Token token(TokenKind kind, std::uint32_t value = 0) const {
    return {kind, scanner_.span_from(begin_), value};
  }

  Scanner scanner_;
  Dialect dialect_;
  Names& names_;
  Diagnostics& diagnostics_;
  // Keywords are the first names, so a NameId indexes this.
  std::vector<TokenKind> keywords_;
  std::uint32_t begin_ = 0;
  bool swallowed_the_rest_ = false;
};

}  // namespace pauta::oviedo
