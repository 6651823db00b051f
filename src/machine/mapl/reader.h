// Reads MAPL text. It takes what TextVM 1.4 loads and no more, since students are graded there.
#pragma once

#include <memory>

#include "machine/common/program.h"

namespace pauta::mapl {

// Null if there are errors.
std::unique_ptr<pauta::Program> read(const Source& text, const CodeOptions&,
                                     Diagnostics& diagnostics);
std::unique_ptr<pauta::Program> salvage(const Source& text, const CodeOptions&);

// How much a text looks like MAPL, from 0 to 100.
int resemblance(const Source& text);

}  // namespace pauta::mapl
