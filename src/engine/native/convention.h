// How generated code uses the CPU. An integer is kept sign-extended to 64 bits, so that it can
// index memory as it is. rax, rdx and xmm15 are scratch.
#pragma once

#include <asmjit/x86.h>

#include "engine/ir/allocation.h"

namespace pauta::engine {

namespace cpu = asmjit::x86;

// The host addresses of the machine's address 0, and of the current frame's base.
inline constexpr cpu::Gp memory_base = cpu::r15;
inline constexpr cpu::Gp frame_base = cpu::r14;

// What the allocator hands out. C++ keeps the last four across a call; generated code keeps none.
inline constexpr cpu::Gp integer_registers[] = {cpu::rsi, cpu::rcx, cpu::rdi, cpu::r8,
                                                cpu::r9,  cpu::r10, cpu::r11, cpu::rbx,
                                                cpu::rbp, cpu::r12, cpu::r13};
inline constexpr std::uint32_t first_kept_by_services = 7;
inline constexpr CpuRegisters allocatable{std::size(integer_registers), 15};
inline constexpr cpu::Xmm real_scratch = cpu::xmm15;

}  // namespace pauta::engine
