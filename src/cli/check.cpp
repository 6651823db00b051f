#include "lab/check/check.h"

#include "cli/commands.h"
#include "cli/run_program.h"
#include "cli/terminal.h"
#include "lab/json.h"

namespace pauta::cli {
namespace {

struct Check {
  ProgramFile file;
  lab::CheckOptions settings;
  Format format;

  void declare(Options& options) {
    file.declare(options, "FILE", "A source program or machine code");
    options.flag("--static", settings.static_only, "Only read the program; don't run it");
    declare_run_options(options, settings.max_steps, settings.run);
    format.declare(options);
  }

  Exit execute() const {
    Diagnostics diagnostics;
    const Exit exit = find(diagnostics);
    if (format.is_json()) {
      print(lab::json_of(diagnostics));
    } else {
      print_message(render(diagnostics, colour_for(Stream::error)));
      if (exit == Exit::ok && is_terminal(Stream::error)) print_message("nothing wrong found\n");
    }
    return exit;
  }

  Exit find(Diagnostics& diagnostics) const {
    const lab::Loaded loaded = file.load(diagnostics, {!settings.static_only, settings.run.call});
    if (!loaded.program || !loaded.program->can_run(diagnostics)) {
      return exit_for_unloaded(loaded, diagnostics);
    }
    Console console;
    connect(console);
    console.output = Output::discarded();
    if (!lab::check(*loaded.program, settings, console, diagnostics)) return Exit::usage;
    const bool found = diagnostics.has_errors() || diagnostics.count(Severity::warning) > 0;
    return exit_for(diagnostics, found ? Exit::rejected : Exit::ok);
  }
};

}  // namespace

Command check_command() {
  return {"check", "Find what is wrong with a program, by reading it and watching it run",
          "pauta check output.txt < numbers.txt\n"
          "pauta check input.txt --static --format json\n"
          "pauta check sum.s --call 'f1 3 [1,2,3]'",
          declare<Check>};
}

}  // namespace pauta::cli
