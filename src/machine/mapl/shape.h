// Proves the shape of the stack from the code alone: how many bytes lie below BP when each
// instruction runs, on every path, and that each `ret` finds what its operands say. The fast
// engines rest on this.
#pragma once

#include <optional>
#include <variant>
#include <vector>

#include "machine/mapl/program.h"

namespace pauta::mapl {

struct FunctionShape {
  // The instructions that can run, in the order of the code.
  std::vector<CodeAddress> code;
  CodeAddress entry = 0;
  // What its `ret`s say; `locals` means nothing. None if it never returns.
  std::optional<FrameSizes> sizes;
  int greatest_height = 0;
};

struct Shape {
  // The code outside any function, then each function that can be called, after its first caller.
  std::vector<FunctionShape> functions;
  // For each instruction that can run: BP - SP before it, and for a call, the function called.
  std::vector<int> heights;
  std::vector<std::size_t> callees;
};

struct Unproved {
  CodeAddress at = 0;
  std::string why;
};

std::variant<Shape, Unproved> prove_shape(const Program& program);

}  // namespace pauta::mapl
