// Finds the instructions that get an operand of a kind that no compiler means to give them, such as
// a number where getint wants an address. Code read with its primitives off by one is full of them.
//
// It looks only at straight runs of code, so a mistake in one place hides nothing elsewhere.
#pragma once

#include <set>

#include "machine/tam/program.h"

namespace pauta::tam {

std::set<CodeAddress> find_misused_operands(const Program& program);

}  // namespace pauta::tam
