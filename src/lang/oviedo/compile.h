// C--, Python-- and dlp, as the table of languages sees them.
#pragma once

#include <memory>

#include "lang/common/options.h"
#include "lang/oviedo/dialect.h"
#include "machine/common/program.h"

namespace pauta::oviedo {

int resemblance(Dialect dialect, const Source& text);
std::unique_ptr<Program> compile(Dialect dialect, const Source& text, const CompileOptions& options,
                                 Diagnostics& diagnostics);

template <Dialect dialect>
int resemblance_to(const Source& text) {
  return resemblance(dialect, text);
}

template <Dialect dialect>
std::unique_ptr<Program> compile_as(const Source& text, const CompileOptions& options,
                                    Diagnostics& diagnostics) {
  return compile(dialect, text, options, diagnostics);
}

}  // namespace pauta::oviedo
