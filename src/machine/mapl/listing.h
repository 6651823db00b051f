// MAPL code as text, in the form that TextVM loads.
#pragma once

#include <string>

#include "machine/mapl/program.h"

namespace pauta::mapl {

void append_number(std::string& text, int number);
void append_instruction(std::string& text, const Program& program, const Instruction& instruction);

// The instructions of a compiled program, among their directives and labels.
std::string write_listing(const Program& program);

}  // namespace pauta::mapl
