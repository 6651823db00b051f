// Where control can go within one routine, as far as the instructions alone say.
#pragma once

#include <span>
#include <vector>

#include "machine/tam/instructions.h"

namespace pauta::tam {

// Whether the next instruction may run after this one; a call is taken to return.
constexpr bool falls_through(Op op) {
  return op != Op::jump && op != Op::jumpi && op != Op::return_ && op != Op::halt &&
         op != Op::unknown;
}

// Where the JUMP or JUMPIF at `at` goes, if that is a fixed place in the code.
std::optional<CodeAddress> jump_target(std::span<const Instruction> code, CodeAddress at);

// For each instruction, whether control gets there from `entry` without entering a call.
std::vector<bool> reachable_from(CodeAddress entry, std::span<const Instruction> code);

}  // namespace pauta::tam
