// Makes up calls for a program that is a set of functions, as BPL's are.
#pragma once

#include <string>
#include <vector>

#include "machine/common/program.h"

namespace pauta::lab {

// Several calls of the function, as --call takes them; always the same ones. `array_length` is that
// of each array argument.
std::vector<std::string> trial_calls(const Program& program, const Routine& function,
                                     int array_length);

}  // namespace pauta::lab
