#include "engine/engine.h"

namespace pauta::engine {

std::optional<Stop> run(const Program& program, const Settings& settings, Console& console,
                        Diagnostics& diagnostics) {
  const std::unique_ptr<Machine> machine = program.start(settings.run, console, diagnostics);
  if (!machine) return std::nullopt;
  return machine->run(settings.max_steps);
}

}  // namespace pauta::engine
