// Finds the variable, and the element or field within it, that lies at a place in memory, so that a
// message can speak of `v[3].x` instead of an address.
#pragma once

#include <string>
#include <vector>

#include "machine/common/program.h"

namespace pauta {

// A simple value within a variable.
struct Part {
  // "v[3].x".
  std::string path;
  DataTypeId type = 0;
  // Where it starts, counted as the variable's own offset is.
  int offset = 0;
};

// The variable that covers `offset`, or null.
const Variable* variable_at(const Symbols& symbols, const std::vector<Variable>& variables,
                            int offset);
// The variable must cover `offset`.
Part part_at(const Symbols& symbols, const Variable& variable, int offset);

// For a compiled program: what is wrong with an index, if it is out of range.
std::optional<Fault> judge_index(const Program& program, const Indexing& indexing, int index);

}  // namespace pauta
