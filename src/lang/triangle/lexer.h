// Triangle's tokens, one at a time.
#pragma once

#include "lang/triangle/vocabulary.h"
#include "support/scanner.h"

namespace pauta::triangle {

class Lexer {
 public:
  Lexer(const Source& source, const Vocabulary& words, Diagnostics& diagnostics,
        std::uint32_t start = 0)
      : in_(source), words_(words), diagnostics_(diagnostics) {
    in_.seek(start);
  }

  Token next();

 private:
  bool skip_space_and_comments();
  bool skip_comment();
  std::optional<TokenKind> symbol();
  TokenKind scan(std::int32_t& value);
  TokenKind word();
  TokenKind integer(std::int32_t& value);
  TokenKind character(std::uint32_t begin, std::int32_t& value);
  TokenKind string();

  Scanner in_;
  const Vocabulary& words_;
  Diagnostics& diagnostics_;
  bool has_lost_its_end_ = false;
};

}  // namespace pauta::triangle
