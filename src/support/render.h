// Diagnostics as the user reads them: the place, the cause, the source line and the carets.
#pragma once

#include <string>

#include "support/diagnostics.h"

namespace pauta {

enum class Colour { off, on };

std::string render(const Diagnostic& diagnostic, Colour colour = Colour::off);
// Leaves out what is less severe than `least`.
std::string render(const Diagnostics& diagnostics, Colour colour = Colour::off,
                   Severity least = Severity::note);

}  // namespace pauta
