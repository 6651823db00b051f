// The limits that hold for every command. Past one, pauta refuses and names it.
#pragma once

#include <cstddef>
#include <cstdint>

namespace pauta::limits {

inline constexpr std::size_t file_bytes = std::size_t{16} << 20;
inline constexpr int nesting = 1000;
inline constexpr std::size_t errors = 100;

// The default for commands that watch a program; `run` has no default limit.
inline constexpr std::uint64_t watched_steps = 100'000'000;
inline constexpr std::uint64_t unlimited_steps = UINT64_MAX;

}  // namespace pauta::limits
