#include <csignal>

#include "cli/commands.h"
#include "cli/line_editor.h"
#include "cli/run_program.h"
#include "cli/terminal.h"
#include "lab/debug/shell.h"
#include "support/files.h"
#include "support/text.h"

namespace pauta::cli {
namespace {

volatile std::sig_atomic_t ctrl_c_was_pressed = 0;

void note_ctrl_c(int) {
  ctrl_c_was_pressed = 1;
  // Windows forgets a handler once it has run.
  std::signal(SIGINT, note_ctrl_c);
}

// The file that the code's #source names, looked for beside the code. It was often compiled
// elsewhere, so only the last part of its path counts.
std::optional<Source> claimed_source(const Program& program, const std::string& path) {
  const std::string& claimed = program.claimed.file;
  const std::string name = claimed.substr(claimed.find_last_of("/\\") + 1);
  const std::filesystem::path beside = path_of(path).parent_path() / path_of(name);
  std::error_code ignored;
  if (name.empty() || !std::filesystem::is_regular_file(beside, ignored)) return std::nullopt;
  return Source(name, read_file(text_of(beside)));
}

struct Debug {
  ProgramFile file;
  std::string input_path;
  std::uint64_t patience = limits::watched_steps;
  RunOptions run;

  void declare(Options& options) {
    file.declare(options, "FILE", "A source program or machine code");
    options.text("--input", "FILE", input_path,
                 "The program's input (default: asked for at a terminal, and otherwise empty)");
    declare_run_options(options, patience, run);
  }

  Exit execute() const {
    if (file.path == "-")
      return usage_error("standard input holds the commands; name the program's file");
    Diagnostics diagnostics;
    const lab::Loaded loaded = file.load(diagnostics, {.call = run.call});
    if (!loaded.program || !loaded.program->can_run(diagnostics)) {
      report(diagnostics);
      return exit_for_unloaded(loaded, diagnostics);
    }
    LineEditor editor;
    Console console{program_input(editor)};
    std::unique_ptr<Monitor> monitor = loaded.program->watch(run, console, diagnostics);
    report(diagnostics);
    if (!monitor) return Exit::usage;

    lab::Debugger debugger(*loaded.program, std::move(monitor), console);
    debugger.patience = patience;
    debugger.interrupted = [] { return ctrl_c_was_pressed != 0; };
    lab::Shell shell(debugger, *loaded.machine, claimed_source(*loaded.program, file.path));
    converse(shell, editor);
    return Exit::ok;
  }

  Input program_input(LineEditor& editor) const {
    if (!input_path.empty()) return Input(read_file(input_path));
    if (!is_terminal(Stream::input)) return Input();
    const auto ask = [&editor] {
      const std::optional<std::string> line = editor.read("input> ");
      return line ? *line + "\n" : "";
    };
    return {ask, Input::History::keep};
  }

  // At a terminal, Ctrl-C pauses a motion, and an empty line repeats the last command.
  static void converse(lab::Shell& shell, LineEditor& editor) {
    const bool interactive = is_terminal(Stream::input);
    if (interactive) {
      std::signal(SIGINT, note_ctrl_c);
      print_message("Type 'help' for the commands.\n");
    }
    print(shell.position());
    for (std::string command; !shell.has_quit();) {
      const std::optional<std::string> line = editor.read("(pauta) ");
      if (!line) return;
      if (!interactive || !trim(*line).empty()) command = *line;
      ctrl_c_was_pressed = 0;
      const lab::Shell::Answer answer = shell.execute(command);
      answer.failed ? print_message(answer.text) : print(answer.text);
    }
  }
};

}  // namespace

Command debug_command() {
  return {"debug", "Step through a program, forwards and backwards",
          "pauta debug input.txt --input numbers.txt\n"
          "printf 'break 12\\ncontinue\\nprint v[i]\\nwho total\\n' | pauta debug input.txt",
          declare<Debug>};
}

}  // namespace pauta::cli
