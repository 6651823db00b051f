// TAM code in the IR.
#pragma once

#include "engine/lift/lifting.h"
#include "machine/tam/program.h"

namespace pauta::engine {

Lifted lift(const tam::Program& program, const LiftOptions& options);

}  // namespace pauta::engine
