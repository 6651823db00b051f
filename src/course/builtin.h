// The files of courses/, which are compiled into the program.
#pragma once

#include <span>
#include <string_view>

namespace pauta {

struct BuiltInFile {
  // Empty for a course. For a feature, the family of languages that it is for: "oviedo".
  std::string_view family;
  std::string_view name;
  std::string_view text;

  // The comment on its first line.
  std::string_view summary() const { return text.substr(2, text.find('\n') - 2); }
};

// The courses, and then the features of each family, in the order of their names.
std::span<const BuiltInFile> built_in_files();
const BuiltInFile* find_built_in(std::string_view family, std::string_view name);

}  // namespace pauta
