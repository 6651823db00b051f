// Follows every path through each function, run or not, and reports where it breaks the calling
// convention or leaves its frame.
#pragma once

#include "machine/x86/program.h"

namespace pauta::x86 {

// Nothing for a compiled program, whose checker has said what can be said of the source.
std::vector<Finding> verify_code(const Program& program);

}  // namespace pauta::x86
