// TAM's arithmetic primitives and their faults, for every engine. succ, pred and neg are given
// their implied operand: a + 1, a - 1 and 0 - a.
#pragma once

#include <optional>

#include "machine/common/machine.h"
#include "machine/tam/instructions.h"

namespace pauta::tam {

// Nothing if it faults.
std::optional<Word> calculate(Primitive which, Word left, Word right);

// Why calculate() gave nothing.
Fault arithmetic_fault(Primitive which, Word left, Word right);

}  // namespace pauta::tam
