#include "cli/commands.h"
#include "cli/run_program.h"

namespace pauta::cli {
namespace {

struct Run {
  ProgramFile file;
  std::string engine_name = "auto";
  engine::Settings settings;

  void declare(Options& options) {
    file.declare(options, "FILE", "A source program or machine code");
    options.choice("--engine", {"auto", "native", "fast", "exact"}, engine_name,
                   "Native code, the interpreter or the exact machine (default: auto, the fastest "
                   "that takes the program)");
    declare_run_options(options, settings.max_steps, settings.run);
  }

  Exit execute() {
    if (engine_name == "native") settings.engine = engine::Engine::native;
    if (engine_name == "fast") settings.engine = engine::Engine::fast;
    if (engine_name == "exact") settings.engine = engine::Engine::exact;
    return run_program(file, settings);
  }
};

}  // namespace

Command run_command() {
  return {"run", "Run a source program or machine code",
          "pauta run input.txt\n"
          "pauta run output.txt --engine exact --max-steps 1000000\n"
          "pauta run sum.bpl --call 'f1 3 [1,2,3]'",
          declare<Run>};
}

}  // namespace pauta::cli
