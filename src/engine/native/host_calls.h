// Calls between generated code and C++, by the convention of System V or of Windows.
#pragma once

#include "engine/native/convention.h"

namespace pauta::engine {

// Calls a C++ function with the arguments in rdi, rsi, rdx and rcx, and the stack aligned to 16
// bytes. Its result is in rax.
void call_host(cpu::Assembler& assembler, const asmjit::Imm& function);

// Begin and end a function that C++ calls, and which may destroy any register. In between, the
// stack is aligned to 16 bytes.
void enter_from_host(cpu::Assembler& assembler);
void return_to_host(cpu::Assembler& assembler);

}  // namespace pauta::engine
