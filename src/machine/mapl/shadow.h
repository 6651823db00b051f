// What the monitor knows about each byte of MAPL's memory, beyond its value.
#pragma once

#include <cstdint>
#include <vector>

#include "machine/mapl/program.h"

namespace pauta::mapl {

struct ShadowByte {
  // What the byte is used for. Below SP the stack has been popped, so only `global` is still true
  // there.
  enum class Use : std::uint8_t { free, global, local, link, operand };
  // Its place in a value; `unknown` until a directive or the first access decides.
  enum class BytePosition : std::uint8_t { unknown, first, later };

  Use use = Use::free;
  BytePosition position = BytePosition::unknown;
  // The rest is kept in a value's first byte. An integer variable may hold an address.
  Kind kind = Kind::integer;
  bool set : 1 = false;
  // A variable that has been reported as unset, or an address whose index has been.
  bool suppressed : 1 = false;
  bool is_address : 1 = false;
  // An integer that `mul` made, or an address to which such a one was added: an index was applied.
  bool scaled : 1 = false;
  // The store that wrote a variable, or the instruction that pushed an operand.
  std::uint16_t writer = 0;
  // The instruction that first pushed the value; an address keeps it on its way through memory.
  std::uint16_t pusher = 0;
  // Which of the declared globals, or of its function's locals, the byte is part of, from 1.
  std::uint16_t variable = 0;
  // For a scaled address, the address of the array.
  std::int16_t array = 0;
};

using Shadow = std::vector<ShadowByte>;

// Marks where the simple values of the variables lie; `base` is the byte at their offset 0.
void declare_variables(const Symbols& symbols, const std::vector<Variable>& variables,
                       Shadow& shadow, int base);

}  // namespace pauta::mapl
