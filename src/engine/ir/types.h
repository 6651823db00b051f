// The kinds of value that the IR has, in registers and in memory.
#pragma once

#include <cstdint>

namespace pauta::engine {

enum class Type : std::uint8_t { integer, real };
// How a value is kept in memory: an unsigned byte, 16 signed bits or an IEEE single.
enum class Width : std::uint8_t { byte, integer, real };

constexpr Type type_of(Width width) { return width == Width::real ? Type::real : Type::integer; }
constexpr int bytes_of(Width width) { return 1 << static_cast<int>(width); }

}  // namespace pauta::engine
