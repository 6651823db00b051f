// Reads AT&T assembly as GNU as does, and joins its labels as the linker would.
#pragma once

#include <memory>

#include "machine/x86/program.h"

namespace pauta::x86 {

int resemblance(const Source& text);

// Both are null if there are errors. The first leaves the origins and the source for its caller to
// fill in.
std::unique_ptr<Program> assemble(const Source& text, Diagnostics& diagnostics);
std::unique_ptr<pauta::Program> read(const Source& text, const CodeOptions&,
                                     Diagnostics& diagnostics);
std::unique_ptr<pauta::Program> salvage(const Source& text, const CodeOptions&);

}  // namespace pauta::x86
