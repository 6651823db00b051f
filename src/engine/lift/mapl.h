// MAPL code in the IR.
#pragma once

#include "engine/lift/lifting.h"
#include "machine/mapl/program.h"

namespace pauta::engine {

Lifted lift(const mapl::Program& program, const LiftOptions& options);

}  // namespace pauta::engine
