// Describes a program's types and variables in the terms that all machines share.
#pragma once

#include "lang/oviedo/tree.h"
#include "machine/common/symbols.h"

namespace pauta::oviedo {

// The routines' code and the indexings are left for the templates to fill in.
Symbols symbols_of(const Tree& tree);

}  // namespace pauta::oviedo
