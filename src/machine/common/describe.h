// Turns something that happened at an instruction into a diagnostic that names the instruction,
// the source line and the calls that led there.
#pragma once

#include <cstdint>
#include <vector>

#include "machine/common/program.h"

namespace pauta {

// `calls` are the call instructions that led to `at`, innermost first.
Diagnostic describe(const Program& program, Severity severity, const Fault& what, CodeAddress at,
                    const std::vector<CodeAddress>& calls = {});

Diagnostic describe(const Program& program, const Finding& finding);

// For a run that didn't halt; `max_steps` is the limit that it was given.
Diagnostic describe(const Program& program, const Stop& stop, std::uint64_t max_steps);

}  // namespace pauta
