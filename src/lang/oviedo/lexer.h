// Splits the text of any of Oviedo's languages into tokens.
#pragma once

#include <cstdint>
#include <vector>

#include "lang/oviedo/tree.h"
#include "support/scanner.h"

namespace pauta::oviedo {

// The symbols that every syntax has.
bool is_base_symbol(std::string_view text);

class Lexer {
 public:
  // The tree must have no names yet.
  Lexer(const Source& source, Tree& tree, Diagnostics& diagnostics);

  Token next();
  // An unclosed comment took the rest of the text.
  bool swallowed_the_rest() const { return swallowed_the_rest_; }

 private:
  void reserve(std::string_view word, TokenKind kind);
  void reserve_for(const Construct& construct);
  const SpelledToken* at_own_symbol() const;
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
  const Tree& tree_;
  Names& names_;
  Diagnostics& diagnostics_;
  // Keywords are the first names, so a NameId indexes this.
  std::vector<TokenKind> keywords_;
  // Those of the syntax, the features and the constructs, the longest first.
  std::vector<SpelledToken> own_symbols_;
  std::uint32_t begin_ = 0;
  bool swallowed_the_rest_ = false;
};

}  // namespace pauta::oviedo
