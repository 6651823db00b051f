// A short, watched run of a small program, to see that it ends and does nothing undefined.
#pragma once

#include <optional>

#include "machine/common/program.h"

namespace pauta {

inline constexpr std::uint64_t trial_steps = 100'000;

struct TrialRun {
  bool ended = false;
  // The first finding or fault, and its instruction.
  std::optional<Fault> trouble;
  CodeAddress at = 0;

  bool is_clean() const { return ended && !trouble; }
};

// The program gets no input, and its output is thrown away.
TrialRun trial_run(const Program& program, std::uint64_t steps = trial_steps);

}  // namespace pauta
