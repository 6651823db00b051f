// Where a function keeps each of its variables, and the registers that it must save.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "lang/bpl/tree.h"
#include "machine/common/symbols.h"
#include "machine/x86/instructions.h"

namespace pauta::bpl {

// One for each callee-saved register but %rbp.
inline constexpr std::size_t most_register_variables = 5;
inline constexpr int int_bytes = 4;
// Leaves room for the saved registers within a 32-bit displacement.
inline constexpr std::int64_t most_frame_elements = (INT32_MAX - 128) / int_bytes;

class Frame {
 public:
  // A register, and the slot that keeps its value.
  struct Save {
    x86::Operand live;
    x86::Operand slot;
  };

  // The function must be free of errors.
  explicit Frame(const Function& function);

  // A register or a slot. For a vet it is the first element; for an array parameter, the pointer.
  x86::Operand home_of(const Term& variable) const;
  // Those of the `reg` variables, which are saved for the whole function.
  const std::vector<Save>& callee_saves() const { return callee_saves_; }
  // By position; they are saved around each call. Empty if the function makes none.
  const std::vector<Save>& parameter_saves() const { return parameter_saves_; }
  // A multiple of 16.
  int size() const;

  // Adds the parameters and the locals to `routine`.
  void describe(Routine& routine, Symbols& symbols, const Source& source) const;

 private:
  x86::Operand allocate(int bytes, int alignment);

  const Function& function_;
  std::unordered_map<std::int32_t, x86::Operand> locals_;
  std::vector<Save> callee_saves_;
  std::vector<Save> parameter_saves_;
  int used_ = 0;
};

}  // namespace pauta::bpl
