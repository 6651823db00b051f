// All that `check` says about MAPL without running it: the verifier's defects, TextVM's warnings
// at load, and text that pauta reads but TextVM wouldn't.
#pragma once

#include "machine/mapl/program.h"

namespace pauta::mapl {

void report_static_findings(const Program& program, Diagnostics& diagnostics);

}  // namespace pauta::mapl
