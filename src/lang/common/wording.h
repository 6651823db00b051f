// Lets a message that names keywords follow a course's [words].
#pragma once

#include "course/course.h"

namespace pauta {

// Respells each keyword that stands in quotes, as in "every 'if' has an 'else'". The text must be
// pauta's own, and quote nothing from the user's program.
inline std::string in_words_of(const Course& course, std::string text) {
  for (std::size_t open = text.find('\''); open != text.npos; open = text.find('\'', open + 1)) {
    const std::size_t close = text.find('\'', open + 1);
    if (close == text.npos) break;
    const auto found = course.words.find(text.substr(open + 1, close - open - 1));
    if (found == course.words.end()) continue;
    text.replace(open + 1, close - open - 1, found->second);
    open += 1 + found->second.size();
  }
  return text;
}

}  // namespace pauta
