// Which function each instruction belongs to. As in TextVM, a function is the target of a `call`,
// and owns what can be reached from there.
#pragma once

#include <optional>
#include <vector>

#include "machine/mapl/program.h"

namespace pauta::mapl {

// Calls `visit` with each instruction that can run right after `at` in the same frame. One may be
// program.size(), the end of the code.
template <class Visit>
void for_each_successor(const Program& program, CodeAddress at, Visit visit) {
  const Instruction& instruction = program.code[at];
  if (is_jump(instruction.op)) visit(program.target(instruction));
  if (falls_through(instruction.op)) visit(at + 1);
}

struct Functions {
  static constexpr std::size_t none = SIZE_MAX;

  // An instruction where one function runs into the code of another.
  struct Overlap {
    CodeAddress at;
    std::size_t intruder;
  };

  // A step from the code outside every function into a function's. If the program starts in a
  // function, both ends are 0.
  struct Intrusion {
    CodeAddress from;
    CodeAddress to;
  };

  // A label of each function, in the order of the code.
  std::vector<Label> entries;
  // For each instruction, an index into `entries`, or `none`.
  std::vector<std::size_t> owner;
  std::vector<Overlap> overlaps;
  std::optional<Intrusion> entered_from_outside;
};

Functions find_functions(const Program& program);

}  // namespace pauta::mapl
