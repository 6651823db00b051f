// Finds what is wrong with a program: first by reading it, then by watching a run.
#pragma once

#include "machine/common/program.h"
#include "support/limits.h"

namespace pauta::lab {

struct CheckOptions {
  bool static_only = false;
  std::uint64_t max_steps = limits::watched_steps;
  RunOptions run;
};

// Adds the findings to `diagnostics`, which refer to the program's source. False, with an error, if
// the options don't fit the program.
bool check(const Program& program, const CheckOptions& options, Console& console,
           Diagnostics& diagnostics);

}  // namespace pauta::lab
