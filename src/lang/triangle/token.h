// The tokens of Triangle.
#pragma once

#include <cstdint>

#include "support/source.h"

namespace pauta::triangle {

enum class TokenKind : std::uint8_t {
  name,
  integer,
  character,
  operator_,
  array,
  begin,
  const_,
  do_,
  else_,
  end,
  func,
  if_,
  in,
  let,
  of,
  proc,
  record,
  then,
  type,
  var,
  while_,
  dot,
  colon,
  semicolon,
  comma,
  becomes,
  is,
  left_paren,
  right_paren,
  left_bracket,
  right_bracket,
  left_brace,
  right_brace,
  added,  // a word or a symbol that only the course has, which the parser knows by its text
  // What was parsed for a hole of a construct that then didn't match.
  parsed_command,
  parsed_expression,
  invalid,  // already reported
  end_of_file,
};

struct Token {
  TokenKind kind = TokenKind::end_of_file;
  Span span;
  // Of an integer or character literal; or the parser's number for what it has parsed.
  std::int32_t value = 0;
  bool starts_line = false;
};

constexpr bool is_reserved_word(TokenKind kind) {
  return kind >= TokenKind::array && kind <= TokenKind::while_;
}

}  // namespace pauta::triangle
