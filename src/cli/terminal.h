// The process's standard streams. Standard output holds the result and nothing else; messages go to
// standard error.
#pragma once

#include <string_view>

#include "cli/command.h"
#include "support/console.h"
#include "support/diagnostics.h"
#include "support/render.h"

namespace pauta::cli {

enum class Stream { input = 0, output = 1, error = 2 };

void prepare_terminal();
// In UTF-8, without the program's own name.
std::vector<std::string> arguments_of(int argc, char** argv);
bool is_terminal(Stream stream);
// On only at a terminal, and unless NO_COLOR is set.
Colour colour_for(Stream stream);

// To standard output. If that fails, the process ends with a message and Exit::usage, since
// nothing that it went on to do could be seen.
void print(std::string_view text);
// To standard error.
void print_message(std::string_view text);

Exit usage_error(std::string_view message);

// Prints errors and warnings to standard error. Notes are for `check`.
void report(const Diagnostics& diagnostics);
// The exit code for a job that these diagnostics ended.
Exit exit_for(const Diagnostics& diagnostics, Exit otherwise = Exit::rejected);

// The next bytes of standard input, as soon as there are any; none at its end.
std::string read_some_input();
// Connects a program's input and output to pauta's own. The caller flushes the output at the end.
void connect(Console& console);

}  // namespace pauta::cli
