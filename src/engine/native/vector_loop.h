// Compiles Op::vector_loop: whole rounds in a loop, then one with a mask for the turns left over.
#pragma once

#include <array>
#include <vector>

#include "engine/native/operands.h"

namespace pauta::engine {

struct alignas(32) VectorSlot {
  std::array<std::uint8_t, 32> bytes{};
};

// The code destroys this many of the first integer registers, and all those for reals.
std::uint32_t registers_taken_by(const VectorLoop& loop);

// Returns the memory in which the code has its constants, and keeps what is not in a register.
std::vector<VectorSlot> emit_vector_loop(cpu::Assembler& assembler, Operands& operands,
                                         const Function& function, const Instr& instr,
                                         bool has_avx2);

}  // namespace pauta::engine
