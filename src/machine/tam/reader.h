// Reads TAM code written as text: a disassembler's listing, or a student's own, with labels.
#pragma once

#include <memory>

#include "machine/common/program.h"

namespace pauta::tam {

int resemblance(const Source& text);

// Null if there are errors.
std::unique_ptr<pauta::Program> read(const Source& text, const CodeOptions& options,
                                     Diagnostics& diagnostics);

}  // namespace pauta::tam
