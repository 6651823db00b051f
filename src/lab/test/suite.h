// A teacher's own programs, kept in a folder.
#pragma once

#include "lab/test/judge.h"

namespace pauta::lab {

struct SuiteCase {
  // Its path within the folder.
  std::string name;
  // As it was saved, and given so to the compiler.
  std::string source;
  std::string input;
  // It has an output, or pauta accepts it. Otherwise the compiler must reject it.
  bool valid = true;
  // What it must print; without this, what pauta's translation prints.
  std::optional<std::string> output;
};

// Every source file in the folder or below it, in the order of their names. NAME.in is its input
// and NAME.out its output. Throws FileError, also if there is none.
std::vector<SuiteCase> read_suite(const std::filesystem::path& folder, const Generator& generator);

// Why the compiler fails the case; nothing if it passes.
std::optional<std::string> failure_of(const SuiteCase& each, const Generator& generator,
                                      Compiler& compiler);

}  // namespace pauta::lab
