// Binds each name to its definition, gives each expression its type, and reports what breaks the
// languages' rules.
#pragma once

#include "lang/oviedo/tree.h"
#include "support/diagnostics.h"

namespace pauta::oviedo {

void check(Tree& tree, const Purpose& purpose, Diagnostics& diagnostics);

}  // namespace pauta::oviedo
