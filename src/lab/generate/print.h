// Turns a tree into source text, in the spelling that a compiler takes.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "lab/generate/tree.h"

namespace pauta::lab {

// The words that changed from year to year, by the keys that patterns know them by. The key
// "indent" gives a level of indentation.
using Spelling = std::map<std::string, std::string>;

struct Printed {
  std::string source;
  std::string input;
  // For each line of the source, the check that it belongs to, or -1.
  std::vector<int> check_of_line;
};

Printed print(const Node& program, const Spelling& spelling);

}  // namespace pauta::lab
