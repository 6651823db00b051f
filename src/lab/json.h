// Diagnostics as JSON, for scripts and graders: one object and a line end.
#pragma once

#include <string>

#include "support/diagnostics.h"

namespace pauta::lab {

std::string json_of(const Diagnostics& diagnostics);

}  // namespace pauta::lab
