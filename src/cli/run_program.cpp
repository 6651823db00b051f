#include "cli/run_program.h"

#include <fmt/core.h>

#include "cli/terminal.h"
#include "machine/common/describe.h"

namespace pauta::cli {

Exit run_program(const ProgramFile& file, const engine::Settings& settings,
                 std::optional<Dialogue> dialogue) {
  Diagnostics diagnostics;
  const lab::Loaded loaded = file.load(diagnostics, {.call = settings.run.call});
  const bool runnable = loaded.program && loaded.program->can_run(diagnostics);
  report(diagnostics);
  if (!runnable) return exit_for_unloaded(loaded, diagnostics);
  const Program& program = *loaded.program;

  Console console;
  connect(console);
  console.dialogue = dialogue.value_or(console.dialogue);
  Diagnostics ending(program.source);
  const std::optional<engine::Outcome> outcome = engine::run(program, settings, console, ending);
  console.output.flush();
  if (outcome && outcome->stop.kind == Stop::Kind::halted) return Exit::ok;
  if (outcome) ending.add(describe(program, outcome->stop, settings.max_steps));
  // If output and messages go to one terminal, the program's last line may not have ended yet.
  if (console.output.size() > 0 && is_terminal(Stream::output)) print_message("\n");
  report(ending);
  return exit_for(ending, outcome ? Exit::fault : Exit::usage);
}

void declare_run_options(Options& options, std::uint64_t& max_steps, RunOptions& run) {
  options.number(
      "--max-steps", max_steps, 0, limits::unlimited_steps,
      fmt::format("Stop after this many instructions (default: {})",
                  max_steps == limits::unlimited_steps ? "no limit" : std::to_string(max_steps)));
  options.number("--mem", run.memory, 1, INT32_MAX,
                 "The data memory: 512 to 16384 bytes for MAPL, up to 32767 words for TAM");
  options.text("--call", "CALL", run.call,
               "The BPL or x86-64 function to call, with its arguments: 'f1 3 [1,2]'");
}

}  // namespace pauta::cli
