// MAPL's reals as text, and as integers.
#pragma once

#include <cstdint>
#include <string>

namespace pauta::mapl {

// As `outf` prints it: 7 significant digits, halves rounded away from zero.
std::string format_real(float value);

// As `pushf` takes it: no exponent, and the fewest digits that read back as the same value.
std::string real_literal(float value);

// `f2i` truncates to 32 bits and keeps the low 16; what doesn't fit in 32 gives 0.
inline std::int16_t real_to_integer(float value) {
  constexpr float limit = 2147483648.0F;
  if (!(value > -limit && value < limit)) return 0;
  return static_cast<std::int16_t>(static_cast<std::int32_t>(value));
}

}  // namespace pauta::mapl
