// What the verifier knows at one point of a function, over all the paths that lead there. Places in
// the stack are counted from the return address.
#pragma once

#include <map>
#include <optional>

#include "machine/x86/breaches.h"

namespace pauta::x86 {

struct Known {
  Taint taint = untainted;
  // The place in the stack that it points at, if it does.
  std::optional<std::int64_t> place;

  friend bool operator==(const Known&, const Known&) = default;
};

struct PathState {
  struct Stored {
    Known value;
    int size = 0;
  };

  static PathState on_entry();

  // The place that a memory operand names, if that is a fixed one in the stack.
  std::optional<std::int64_t> place_of(const Operand& operand) const;
  Known load(std::int64_t place, int size) const;
  void store(std::int64_t place, int size, const Known& value);
  // Takes in another path, but for its %rsp. True if that changes anything.
  bool join(const PathState& other);

  ByRegister<Known> registers;
  std::map<std::int64_t, Stored> slots;
  bool flags_set = false;
  // %rdx has been given a value that a division could be meant to use.
  bool high_half_ready = false;
  // A pointer into the frame is about, so any slot may have been written.
  bool escaped = false;
};

}  // namespace pauta::x86
