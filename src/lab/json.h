// The results of commands as JSON, for scripts and graders. Each is one object and a line end.
#pragma once

#include <string>

#include "lab/compare.h"

namespace pauta::lab {

std::string json_of(const Diagnostics& diagnostics);
std::string json_of(const Program& program, const std::vector<CodeAddress>& explained);
std::string json_of(const Comparison& comparison);

}  // namespace pauta::lab
