// The tokens of all of Oviedo's languages.
#pragma once

#include <cstdint>

#include "support/source.h"

namespace pauta::oviedo {

enum class TokenKind : std::uint8_t {
  end,
  invalid,  // already reported
  name,
  integer,
  real,
  character,
  // What was parsed for a construct that then didn't match, and is handed back to the base's
  // grammar.
  parsed_expression,
  parsed_block,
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
  double_colon,
  dot,
  arrow,
  ampersand,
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
  added_symbol,  // by a construct
  // Keywords, by their meaning: kw_write is `write` in one language and `log` in another.
  kw_char,
  kw_int,
  kw_real,
  kw_bool,
  kw_void,
  kw_true,
  kw_false,
  kw_struct,
  kw_function,
  kw_var,
  kw_as,
  kw_do,
  kw_end,
  kw_else,
  kw_added,  // by a construct
  // From here on, each starts a statement.
  kw_if,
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
  // A NameId, an integer, a character's code, a real's bits, or the number of what was parsed.
  std::uint32_t value = 0;
};

}  // namespace pauta::oviedo
