// Finds what is wrong with TAM code on any path, whether or not a run would take it.
#pragma once

#include "machine/tam/program.h"

namespace pauta::tam {

// Nothing for a compiled program, whose checker has said what can be said of the source.
std::vector<Finding> verify_code(const Program& program);

}  // namespace pauta::tam
