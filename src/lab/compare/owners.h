// Decides which use of a template each row belongs to, in the code of a stack machine.
#pragma once

#include "lab/compare/alignment.h"

namespace pauta::lab {

// The rows must have been matched. Those of a gap may be put in another order.
void find_owners(Alignment& alignment);

}  // namespace pauta::lab
