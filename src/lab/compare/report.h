// A discrepancy as the user reads it: its cause, the template to suspect, what went wrong, and
// our instructions beside theirs.
#pragma once

#include <string>

#include "lab/compare/compare.h"
#include "support/render.h"

namespace pauta::lab {

std::string render(const Discrepancy& discrepancy, const Source& source, Colour colour);

}  // namespace pauta::lab
