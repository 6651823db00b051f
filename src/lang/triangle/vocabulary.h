// The words and symbols of Triangle as one course has them: the book's, those of the course's
// features, and those of its constructs.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lang/common/language.h"
#include "lang/triangle/token.h"

namespace pauta::triangle {

Lexicon lexicon(const Course& course);

// It holds views of the course's words.
class Vocabulary {
 public:
  explicit Vocabulary(const Course& course);

  // The kind of a keyword or a punctuation mark.
  std::optional<TokenKind> kind_of(std::string_view text) const;
  // The length of the longest added symbol that `text` starts with, or 0.
  std::size_t added_symbol_at(std::string_view text) const;
  std::string_view spelling(TokenKind kind) const;
  // As a message names it: "'then'", "a name".
  std::string describe(TokenKind kind) const;

  // Commands are closed by `end`, as in the TEC syntax.
  bool is_end_closed = false;
  bool has_more_comments = false;
  // The words of features. Each is empty if the course doesn't have it.
  std::string_view skip, loop, close, until, elsif, init, rec, and_, private_;

 private:
  void add(std::string_view token);

  // In the order of TokenKind, from `array` to `right_brace`.
  std::vector<std::string_view> spellings_;
  std::vector<std::string_view> added_words_, added_symbols_;
};

}  // namespace pauta::triangle
