// Runs a program on the engine of the user's choice.
#pragma once

#include <cstdint>
#include <optional>

#include "machine/common/program.h"
#include "support/limits.h"

namespace pauta::engine {

enum class Engine { automatic, native, fast, exact };

struct Settings {
  Engine engine = Engine::automatic;
  std::uint64_t max_steps = limits::unlimited_steps;
  RunOptions run;
  // Without it, native code is as on a CPU that has only SSE2.
  bool may_use_avx2 = true;
};

struct Outcome {
  Stop stop;
  // The engine that got to the end, and how many runs were given up before it.
  Engine finished_by = Engine::exact;
  int restarts = 0;
};

// Nothing, with an error, if the settings don't fit the program.
std::optional<Outcome> run(const Program& program, const Settings& settings, Console& console,
                           Diagnostics& diagnostics);

}  // namespace pauta::engine
