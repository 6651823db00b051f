#include <fmt/core.h>

#include "cli/commands.h"
#include "cli/program_file.h"
#include "cli/terminal.h"
#include "support/files.h"

namespace pauta::cli {
namespace {

struct Compile {
  ProgramFile file;
  std::string output = "-";
  std::string tam_format = "classic";

  void declare(Options& options) {
    file.declare(options, "FILE", "A source program, or a TAM listing to assemble");
    options.text("-o,--output", "OUT", output,
                 "Where to write the code; for Triangle, the object file (default: the listing, "
                 "on standard output)");
    options.choice("--tam-format", {"classic", "gradle"}, tam_format,
                   "The encoding of a TAM object file (default: classic)");
  }

  Exit execute() const {
    if (output != "-" && is_same_file(file.path == "-" ? "/dev/stdin" : file.path, output)) {
      return usage_error(
          fmt::format("the output file '{}' is the input file; choose another name", output));
    }
    Diagnostics diagnostics;
    const lab::Loaded loaded = file.load(diagnostics);
    report(diagnostics);
    if (!loaded.program) return exit_for_unloaded(diagnostics);
    if (output == "-") {
      print(loaded.program->listing());
    } else {
      using Format = ObjectOptions::TamFormat;
      const ObjectOptions object{tam_format == "gradle" ? Format::gradle : Format::classic};
      write_file(output, loaded.program->object_file(object));
    }
    return Exit::ok;
  }
};

}  // namespace

Command compile_command() {
  return {"compile", "Translate a program by its course's code templates",
          "pauta compile input.txt -o output.txt\n"
          "pauta compile primes.tri -o primes.tam --tam-format gradle\n"
          "pauta compile - < sum.bpl > sum.s",
          declare<Compile>};
}

}  // namespace pauta::cli
