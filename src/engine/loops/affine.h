// An integer as a constant plus multiples of registers, such as 60 * y + x - 1.
#pragma once

#include <cstdint>
#include <map>
#include <optional>

#include "engine/ir/ir.h"

namespace pauta::engine {

// From each register to its factor, which is not zero.
using Terms = std::map<Reg, std::int64_t>;

struct Affine {
  Terms terms;
  std::int64_t constant = 0;
  // It was computed by arithmetic that wraps, so it is the true value only if it fits in 16 bits.
  bool wraps = false;

  static Affine of(Value value);
  static Affine number(std::int64_t constant) { return {{}, constant}; }

  bool is_constant() const { return terms.empty(); }
  // Its factors and its constant are such that no arithmetic on a few of its kind can overflow.
  bool is_small() const;

  friend Affine operator+(Affine a, const Affine& b);
  friend Affine operator*(Affine a, std::int64_t factor);
  friend Affine operator-(const Affine& a, const Affine& b) { return a + b * -1; }
  friend Affine operator+(const Affine& a, std::int64_t b) { return a + number(b); }
  friend Affine operator-(const Affine& a, std::int64_t b) { return a + number(-b); }
  friend bool operator==(const Affine&, const Affine&) = default;
};

// What an instruction computes from such operands, if that is of the same form and small.
std::optional<Affine> affine_result(const Instr& instr, const std::optional<Affine>& a,
                                    const std::optional<Affine>& b);

}  // namespace pauta::engine
