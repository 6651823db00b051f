// From Triangle text to its tree.
#pragma once

#include "lang/triangle/tree.h"
#include "support/diagnostics.h"

namespace pauta::triangle {

// True if the tree is whole, which it may be even after errors that were plain enough to repair.
bool parse(const Source& source, Tree& tree, Diagnostics& diagnostics);

}  // namespace pauta::triangle
