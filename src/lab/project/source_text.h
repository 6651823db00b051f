// What can be seen of a program in Java, C, Python or a grammar without parsing it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace pauta::lab {

struct SourceText {
  // With comments as in C.
  explicit SourceText(std::string_view text);

  // Names and single marks, outside comments and quotes.
  std::vector<std::string> tokens;
  // What stands in quotes of either kind.
  std::vector<std::string> strings;

  // Whether these tokens, separated by spaces, come one after another.
  bool has(std::string_view run) const;
  // The tokens from each `keyword` to the next ';', joined: "a.b" for "package a.b;".
  std::vector<std::string> after(std::string_view keyword) const;
};

}  // namespace pauta::lab
