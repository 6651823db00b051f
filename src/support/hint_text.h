// Fills in the message or the hint of a pitfall, so that it speaks of the user's own text.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/pitfalls.h"

namespace pauta {

// What one word of a row's pattern matched.
struct MatchedWord {
  std::string text;
  // For a word such as a|b|c, which of these it was.
  std::size_t choice = 0;
};

// In `text`, the following are replaced. An argument may itself hold any of them.
//   {0}               the text of the first word after any ^
//   {0:x|y}           x if that word was the first of its choices, and y if it was the second
//   {cast:A:B}        the table's phrase "cast", with these arguments
//   {type:A}          this language's name for the type A, or for the type of the literal A
//   {operand:A}       A, in parentheses if it has an operator
//   {bare:A}          A without any parentheses around it
//   {characters:A}    A with "hi" as 'h', 'i', and with the << and endl of C++ as a plain list
//   {code:A}          the code of the character A
//   {count:A:B}       how many integers there are from A to B
//   {lower:A}         A in lower case
//   {keyword:A}       the keyword that A is a misspelling of
std::string fill_hint(std::string_view text, const std::vector<MatchedWord>& words,
                      const Pitfalls& table);

// The keyword that differs from `name` by two swapped letters, or by one letter more or less.
std::optional<std::string_view> misspelt_keyword(std::string_view name, const Pitfalls& table);

}  // namespace pauta
