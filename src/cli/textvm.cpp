#include "cli/commands.h"
#include "cli/run_program.h"

namespace pauta::cli {
namespace {

struct TextVm {
  ProgramFile file{"", "mapl"};

  void declare(Options& options) {
    options.text("FILE", "", file.path, "MAPL code", Options::Need::required);
  }

  Exit execute() const { return run_program(file, {}, Dialogue::textvm); }
};

}  // namespace

Command textvm_command() {
  return {"textvm", "Stand in for TextVM.exe: run MAPL code with its prompts on standard output",
          "pauta textvm output.txt < input.txt", declare<TextVm>};
}

}  // namespace pauta::cli
