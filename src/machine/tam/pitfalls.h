// What beginners bring to TAM from other assemblers.
#pragma once

#include "support/pitfalls.h"

namespace pauta::tam {

Pitfalls pitfalls();

}  // namespace pauta::tam
