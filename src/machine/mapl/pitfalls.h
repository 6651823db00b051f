// What beginners bring to MAPL from other assemblers.
#pragma once

#include "support/pitfalls.h"

namespace pauta::mapl {

Pitfalls pitfalls();

}  // namespace pauta::mapl
