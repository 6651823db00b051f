// How much memory a compiled program must ask TextVM for.
#pragma once

#include "lang/oviedo/tree.h"
#include "machine/mapl/program.h"

namespace pauta::oviedo {

// Adds #mem if the globals and the deepest stack don't fit in the default memory.
void ask_for_memory(const Tree& tree, mapl::Program& program);

}  // namespace pauta::oviedo
