// Translates a checked and laid-out tree to MAPL, by the course's code templates.
#pragma once

#include "lang/oviedo/tree.h"
#include "machine/mapl/program.h"

namespace pauta::oviedo {

// Also gives program.symbols.routines, which has a routine for each function, their code, and
// lists the indexings. The first labels are the functions', in order.
void translate(const Tree& tree, mapl::Program& program);

}  // namespace pauta::oviedo
