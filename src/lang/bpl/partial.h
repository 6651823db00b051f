// Lets a student try one function of a file that is not finished: an error that has no bearing on
// the call becomes a warning.
#pragma once

#include <string_view>

#include "lang/bpl/tree.h"
#include "support/diagnostics.h"

namespace pauta::bpl {

// If no error stands in the way of `call`, turns them all into warnings, and drops from the tree
// the functions that the call cannot reach.
void excuse_errors(std::string_view call, Tree& tree, Diagnostics& diagnostics);

}  // namespace pauta::bpl
