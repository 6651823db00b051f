// An IEEE single and its 32 bits. The browser's standard library has no std::bit_cast.
#pragma once

#include <cstdint>
#include <cstring>

namespace pauta {

inline float real_of(std::int32_t bits) {
  float value = 0;
  std::memcpy(&value, &bits, sizeof value);
  return value;
}

inline std::int32_t bits_of(float value) {
  std::int32_t bits = 0;
  std::memcpy(&bits, &value, sizeof bits);
  return bits;
}

}  // namespace pauta
