// Triangle's contextual rules: binds each name to its entity and gives each expression its type.
#pragma once

#include "lang/triangle/tree.h"
#include "support/diagnostics.h"

namespace pauta::triangle {

void check(const Source& source, Tree& tree, Diagnostics& diagnostics);

}  // namespace pauta::triangle
