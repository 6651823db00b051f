// Turns a tree into source text, in the spelling that a compiler takes.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "generate/tree.h"

namespace pauta::generate {

// The words that changed from year to year, by the keys that patterns know them by. The key
// "indent" gives a level of indentation, and "names", if it is there, letters for every name.
using Spelling = std::map<std::string, std::string>;

struct Printed {
  std::string source;
  std::string input;
  // For each line of the source, the test that it belongs to, or -1.
  std::vector<int> test_of_line;
};

// From a keyword, as patterns have it, to the word that a course has in its place.
using Keywords = std::map<std::string, std::string, std::less<>>;

Printed print(const Node& program, const Spelling& spelling, const Keywords& keywords);

}  // namespace pauta::generate
