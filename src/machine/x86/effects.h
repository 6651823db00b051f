// Follows values through the temporaries of each function, from top to bottom, to say what its
// instructions store, test, call and return in terms of slots and register variables.
#pragma once

#include <vector>

#include "machine/common/effect.h"
#include "machine/x86/program.h"

namespace pauta::x86 {

std::vector<Effect> effects_of(const pauta::Program& program);

Place place_of(Register r);
// Whether an operand is at a fixed distance from %rbp.
bool is_slot(const Operand& operand);
// Whether a register that isn't %rbp belongs to the caller.
bool is_preserved(Register r);

}  // namespace pauta::x86
