// Gives every type its size and every variable its place. There is no padding.
#pragma once

#include "lang/oviedo/tree.h"
#include "support/diagnostics.h"

namespace pauta::oviedo {

// Reports globals, or a frame, that no MAPL memory can hold.
void lay_out(Tree& tree, Diagnostics& diagnostics);

}  // namespace pauta::oviedo
