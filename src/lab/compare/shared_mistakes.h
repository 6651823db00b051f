// Tells the mistakes that may lie in code which a compiler's templates share.
#pragma once

#include "lab/compare/causes.h"
#include "lab/compare/discrepancy.h"

namespace pauta::lab {

SharedMistake shared_mistake_in(const Alignment& alignment, const Cause& cause);

}  // namespace pauta::lab
