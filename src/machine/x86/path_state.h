// What the verifier knows at one point of a function, over all the paths that lead there. Offsets
// in the stack are counted from the return address.
#pragma once

#include <map>
#include <optional>

#include "machine/x86/violations.h"

namespace pauta::x86 {

struct AbstractValue {
  Taint taint = untainted;
  // The offset in the stack that it points at, if it does.
  std::optional<std::int64_t> stack_offset;

  friend bool operator==(const AbstractValue&, const AbstractValue&) = default;
};

struct PathState {
  struct Stored {
    AbstractValue value;
    int size = 0;
  };

  static PathState on_entry();

  // The offset that a memory operand names, if that is a fixed one in the stack.
  std::optional<std::int64_t> stack_offset_of(const Operand& operand) const;
  AbstractValue load(std::int64_t stack_offset, int size) const;
  void store(std::int64_t stack_offset, int size, const AbstractValue& value);
  // Takes in another path, but for its %rsp. True if that changes anything.
  bool join(const PathState& other);

  ByRegister<AbstractValue> registers;
  std::map<std::int64_t, Stored> slots;
  bool flags_set = false;
  // %rdx has been given a value that a division could be meant to use.
  bool high_half_ready = false;
  // The code has made a pointer into the frame, so it may have written any slot.
  bool escaped = false;
};

}  // namespace pauta::x86
