// What each function takes, keeps and returns, by the evidence of its `enter`, its `ret`s, its
// directives and its own accesses; and where those disagree.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "machine/mapl/program.h"

namespace pauta::mapl {

// Something wrong that reading the code shows.
struct Defect {
  Fault what;
  // The instruction to point at.
  CodeAddress at = 0;
  // A run that gets to this instruction has met the defect.
  CodeAddress trigger = 0;
  // The instruction that pushed the value in question, if that isn't `at`.
  std::optional<CodeAddress> culprit;
};

struct Signature {
  std::string name;
  CodeAddress entry = 0;
  // Its variables, if it is called; null otherwise.
  const Routine* routine = nullptr;
  FrameSizes sizes;
  // Some path ends in a `ret`.
  bool returns = false;
  // False where the evidence conflicts, so that nothing is judged by a size that may be wrong.
  bool locals_known = true;
  bool interface_known = true;
};

struct Signatures {
  static constexpr std::size_t top_level = 0;
  static constexpr std::size_t nobody = SIZE_MAX;

  // The code outside every function, then the functions, whether they are called or not.
  std::vector<Signature> all;
  // For each instruction, an index into `all`, or `nobody`.
  std::vector<std::size_t> owner;
};

Signatures find_signatures(const Program& program, std::vector<Defect>& defects);

}  // namespace pauta::mapl
