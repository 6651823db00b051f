// Compiles one IR function to x86-64: its frame, its calls and its branches.
#pragma once

#include <cstdint>
#include <vector>

#include "engine/ir/runtime.h"
#include "engine/native/convention.h"
#include "engine/native/vector_loop.h"

namespace pauta::engine {

// What generated code refers to outside itself.
struct Linkage {
  const Module& module;
  Runtime& runtime;
  bool has_avx2 = false;
  // Each function's code; until it is compiled, `compile_stub`, which wants the address of the
  // table's entry in rax.
  std::vector<const std::uint8_t*> entries;
  const std::uint8_t* compile_stub = nullptr;
  // Ends the run. It is called, with the operands of the failed instruction in eax and edx.
  const std::uint8_t* exit_stub = nullptr;
  // The lowest address that the host's stack may reach.
  std::uintptr_t host_stack_limit = 0;
};

// A return address in generated code, after a call of a function or of the exit stub.
struct ReturnPoint {
  std::size_t offset;
  const Instr* instr;
};

struct Generated {
  // What the function takes of the host's stack, besides its return address.
  std::size_t frame_bytes = 0;
  // They refer to the function, and are in the order of the code.
  std::vector<ReturnPoint> return_points;
  // The memory of its vector loops.
  std::vector<std::vector<VectorSlot>> vector_slots;
};

Generated generate(const Function& function, FunctionId id, const Linkage& linkage,
                   cpu::Assembler& assembler);

}  // namespace pauta::engine
