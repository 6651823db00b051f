// Cuts another translator's code for a register machine into the commands of the source, and finds
// its home for each variable. Both come from pairing what the two translations store, test, call
// and return.
#pragma once

#include <vector>

#include "lab/compare/alignment.h"

namespace pauta::lab {

// The instructions that a use of a template emits itself, and theirs for the same.
struct CommandCode {
  OriginId use = no_origin;
  CodeRange ours{0, 0}, theirs{0, 0};
};

// Every instruction of both is in one. It also votes in the alignment's placement.
std::vector<CommandCode> find_commands(Alignment& alignment);

}  // namespace pauta::lab
