#include "course/builtin.h"

namespace pauta {

std::span<const BuiltInFile> built_in_files() {
  static constexpr BuiltInFile all[] = {
#include <built_in_courses.inc>
  };
  return all;
}

const BuiltInFile* find_built_in(std::string_view family, std::string_view name) {
  for (const BuiltInFile& file : built_in_files()) {
    if (file.family == family && file.name == name) return &file;
  }
  return nullptr;
}

}  // namespace pauta
