// BPL's rules about names, kinds, calls and indices.
#pragma once

#include "lang/bpl/tree.h"
#include "support/diagnostics.h"

namespace pauta::bpl {

void check(const Tree& tree, Diagnostics& diagnostics);

}  // namespace pauta::bpl
