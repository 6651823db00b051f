#include "lang/oviedo/dialect.h"

#include <fmt/core.h>

namespace pauta::oviedo {
namespace {

struct ForeignWords {
  // Each between spaces.
  std::string_view words;
  bool statement;
  // {0}, {1} and {2} are the language's own words for real, write and read.
  std::string_view instead;
};

const ForeignWords* find_foreign(std::string_view word) {
  static constexpr ForeignWords table[] = {
      {" for do repeat ", true, "'while'"},
      {" switch elif ", true, "'if' and 'else'"},
      {" break continue ", true, "the loop's condition"},
      {" write print println printsp printf ", true, "'{1}'"},
      {" read input scanf ", true, "'{2}'"},
      {" bool boolean true false True False ", false, "an int, with 0 for false"},
      {" string String str ", false, "an array of char"},
      {" long short ", false, "'int'"},
      {" float double real ", false, "'{0}'"},
  };
  const std::string spaced = fmt::format(" {} ", word);
  for (const ForeignWords& row : table) {
    if (row.words.find(spaced) != std::string_view::npos) return &row;
  }
  return nullptr;
}

}  // namespace

const Vocabulary& vocabulary_of(Dialect dialect) {
  static constexpr Vocabulary vocabularies[] = {
      {"C--", "double", "write", "read", "void main() { ... }"},
      {"Python--", "double", "print", "input", "def main() -> None: { ... }"},
      {"dlp", "float", "print", "read", "main() { ... }"},
  };
  return vocabularies[static_cast<int>(dialect)];
}

std::string cast_spelling(Dialect dialect, std::string_view type) {
  return dialect == Dialect::dlp ? fmt::format("<{}>(...)", type) : fmt::format("({})(...)", type);
}

std::string advice_on_word(Dialect dialect, std::string_view word) {
  const ForeignWords* row = find_foreign(word);
  if (row == nullptr) return {};
  const Vocabulary& own = vocabulary_of(dialect);
  return fmt::format("{} has no '{}'; use {}", own.title, word,
                     fmt::format(fmt::runtime(row->instead), own.real, own.write, own.read));
}

bool is_foreign_statement(std::string_view word) {
  const ForeignWords* row = find_foreign(word);
  return row != nullptr && row->statement;
}

}  // namespace pauta::oviedo
