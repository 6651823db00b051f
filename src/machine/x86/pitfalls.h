// What beginners bring to x86-64 assembly from other assemblers.
#pragma once

#include "support/pitfalls.h"

namespace pauta::x86 {

Pitfalls pitfalls();

}  // namespace pauta::x86
