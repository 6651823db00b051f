// A teacher's own programs, kept in a folder.
#pragma once

#include <filesystem>
#include <optional>

#include "lab/generate/generator.h"

namespace pauta::lab {

struct SuiteCase {
  // Its path within the folder.
  std::string name;
  // As it was saved, and given so to the compiler.
  std::string source;
  std::string input;
  // What it must print; without this, what pauta's translation prints. If pauta rejects the
  // program, so must the compiler.
  std::optional<std::string> output;
};

// Every source file in the folder or below it, in the order of their names. NAME.in is its input
// and NAME.out its output. Throws FileError, also if there is none.
std::vector<SuiteCase> read_suite(const std::filesystem::path& folder, const Generator& generator);

}  // namespace pauta::lab
