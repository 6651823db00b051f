#include <fmt/core.h>

#include "cli/commands.h"
#include "cli/program_file.h"
#include "cli/terminal.h"

namespace pauta::cli {
namespace {

struct Disasm {
  ProgramFile file;

  void declare(Options& options) {
    file.declare(options, "FILE", "A TAM object file, in either encoding");
  }

  Exit execute() const {
    Diagnostics diagnostics;
    const lab::Loaded loaded = file.load(diagnostics);
    if (loaded.language != nullptr) {
      return usage_error(
          fmt::format("'{}' is {} source, not an object file; 'pauta compile' lists its code",
                      file.path, loaded.language->title));
    }
    report(diagnostics);
    if (!loaded.program) return exit_for_unloaded(loaded, diagnostics);
    print(loaded.program->listing());
    return Exit::ok;
  }
};

}  // namespace

Command disasm_command() {
  return {"disasm", "List the instructions of a TAM object file", "pauta disasm obj.tam",
          declare<Disasm>};
}

}  // namespace pauta::cli
