// The subcommands. Each is defined in the file of its name.
#pragma once

#include "cli/command.h"

namespace pauta::cli {

Command run_command();
Command compile_command();
Command disasm_command();
Command check_command();
Command explain_command();
Command compare_command();
Command generate_command();
Command courses_command();
Command test_command();
Command grade_command();
Command debug_command();
Command textvm_command();
Command playground_command();
Command reference_command();

// In the order in which --help lists them.
std::vector<Command> all_commands();

}  // namespace pauta::cli
