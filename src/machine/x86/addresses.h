// Where things lie in the emulated address space. As on Linux, the stack and the argument arrays
// are above 4 GiB, so a pointer that was cut to 32 bits points at nothing.
#pragma once

#include <cstdint>

namespace pauta::x86 {

using Address = std::uint64_t;

// Each instruction takes one address. The one before the first stands for the C caller.
inline constexpr Address code_base = 0x40'0000;
inline constexpr Address caller_address = code_base - 1;
inline constexpr Address constants_base = 0x1000'0000;
inline constexpr Address data_base = 0x2000'0000;
inline constexpr std::uint64_t largest_section = 16 << 20;

// What %fs points at. gcc's stack protector reads its canary there.
inline constexpr Address thread_base = 0x3000'0000;
inline constexpr std::uint64_t thread_bytes = 64;

// So far apart that no 32-bit index leads from one array into another.
inline constexpr Address arrays_base = 0x5550'0000'0000;
inline constexpr std::uint64_t array_spacing = std::uint64_t{1} << 36;

inline constexpr Address stack_top = 0x7fff'ffff'f000;
inline constexpr std::uint64_t stack_bytes = 8 << 20;
// The top of the stack is the C caller's own frame.
inline constexpr std::uint64_t caller_frame_bytes = 256;

}  // namespace pauta::x86
