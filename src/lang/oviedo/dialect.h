// The three languages of Oviedo's compiler course, and the words in which they differ.
#pragma once

#include <string>
#include <string_view>

namespace pauta::oviedo {

enum class Dialect { cmm, pmm, dlp };

struct Vocabulary {
  std::string_view title;
  std::string_view real;
  std::string_view write;
  std::string_view read;
  // As a program without one is told to write it.
  std::string_view main;
};

const Vocabulary& vocabulary_of(Dialect dialect);

// A cast of "..." to `type`, as a hint shows it.
std::string cast_spelling(Dialect dialect, std::string_view type);

// What to write instead of a word from another language, such as `for` or `float`; empty if the
// word is not one of those.
std::string advice_on_word(Dialect dialect, std::string_view word);

// Whether a word starts a statement in another language, as `for` does, or `print` in C--.
bool is_foreign_statement(std::string_view word);

}  // namespace pauta::oviedo
