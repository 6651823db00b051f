// The page that a student holds next to their own compiler's output: the layout of the data, then
// each source line with the templates that it goes through and the instructions that they emit.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "machine/machines.h"

namespace pauta::lab {

// With `line`, only the code of that line, and the layout of its frame.
std::string explain(const Program& program, const MachineKind& machine, std::optional<int> line);

// The instructions that explain() shows, in order.
std::vector<CodeAddress> explained_instructions(const Program& program, std::optional<int> line);

// Those instructions as one JSON object and a line end.
std::string json_of(const Program& program, const std::vector<CodeAddress>& explained);

}  // namespace pauta::lab
