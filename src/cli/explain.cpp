#include "lab/explain/explain.h"

#include <fmt/core.h>

#include "cli/commands.h"
#include "cli/program_file.h"
#include "cli/terminal.h"
#include "lab/json.h"

namespace pauta::cli {
namespace {

struct Explain {
  ProgramFile file;
  std::optional<int> line;
  Format format;

  void declare(Options& options) {
    file.declare(options, "FILE", "A source program");
    options.number("--line", line, 1, INT32_MAX, "Explain only this line");
    format.declare(options);
  }

  Exit execute() const {
    Diagnostics diagnostics;
    const lab::Loaded loaded = file.load(diagnostics, {.runs = false});
    if (loaded.machine != nullptr && loaded.language == nullptr) {
      return usage_error(fmt::format("'{}' is {} code; explain takes the source program", file.path,
                                     loaded.machine->title));
    }
    report(diagnostics);
    if (!loaded.program) {
      if (format.is_json()) print(lab::json_of(diagnostics));
      return exit_for_unloaded(loaded, diagnostics);
    }
    const Program& program = *loaded.program;
    if (line > program.source.line_count()) {
      return usage_error(fmt::format("--line is {}, but '{}' ends at line {}", *line, file.path,
                                     program.source.line_count()));
    }
    print(format.is_json() ? lab::json_of(program, lab::explained_instructions(program, line))
                           : lab::explain(program, *loaded.machine, line));
    return Exit::ok;
  }
};

}  // namespace

Command explain_command() {
  return {"explain", "Show each line with its templates and instructions, and the data's layout",
          "pauta explain input.txt\n"
          "pauta explain input.txt --line 12",
          declare<Explain>};
}

}  // namespace pauta::cli
