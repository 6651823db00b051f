// Triangle's tokens, one at a time.
#pragma once

#include <cstdint>
#include <string>

#include "support/scanner.h"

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
  invalid,  // already reported
  end_of_file,
};

struct Token {
  TokenKind kind = TokenKind::end_of_file;
  Span span;
  // Of an integer or character literal.
  std::int32_t value = 0;
  bool starts_line = false;
};

constexpr bool is_reserved_word(TokenKind kind) {
  return kind >= TokenKind::array && kind <= TokenKind::while_;
}

// As a message names it: "'then'", "a name".
std::string describe(TokenKind kind);

class Lexer {
 public:
  Lexer(const Source& source, Diagnostics& diagnostics, std::uint32_t start = 0)
      : in_(source), diagnostics_(diagnostics) {
    in_.seek(start);
  }

  Token next();

 private:
  bool skip_space_and_comments();
  TokenKind scan(std::int32_t& value);
  TokenKind word();
  TokenKind integer(std::int32_t& value);
  TokenKind character(std::uint32_t begin, std::int32_t& value);
  TokenKind string();

  Scanner in_;
  Diagnostics& diagnostics_;
};

}  // namespace pauta::triangle
