// Triangle, the language of Watt and Brown's Programming Language Processors in Java.
#pragma once

#include <memory>

#include "lang/common/options.h"
#include "machine/common/program.h"

namespace pauta::triangle {

int resemblance(const Source& text);

// A TAM program, or null if there are errors.
std::unique_ptr<Program> compile(const Source& text, const CompileOptions& options,
                                 Diagnostics& diagnostics);

}  // namespace pauta::triangle
