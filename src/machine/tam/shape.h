// Proves the shape of the stack from the code alone: which routine each instruction belongs to,
// and how many words are above LB when it runs. The verifier and the fast engines rest on this.
//
// The proof is about the instructions, not the data. It supposes that no store overwrites a
// frame's links, and that each CALLI gets a closure like those that were traced to it.
#pragma once

#include <optional>
#include <span>
#include <variant>
#include <vector>

#include "machine/common/machine.h"
#include "machine/tam/primitive_table.h"

namespace pauta::tam {

// An index into Shape::routines.
using RoutineId = std::size_t;
inline constexpr RoutineId main_program = 0;

struct RoutineShape {
  CodeAddress entry = 0;
  // What its RETURNs say. Without any, the arguments are as many as its code reaches for.
  Signature signature;
  bool returns = false;
  // The routine whose frame its static link points at. None for the main program, and for a
  // routine that is given different ones, which is then proved never to use its link.
  std::optional<RoutineId> parent;
  // The most words that it ever has above LB.
  Word greatest_height = 0;
  // Some CALLI may call it.
  bool called_indirectly = false;
};

// What holds whenever an instruction is about to run.
struct Site {
  RoutineId routine = main_program;
  // ST - LB, which counts a routine's three links.
  Word height = 0;
  // For CALL and CALLI: the words taken, apart from CALLI's closure, and the words left. For eq
  // and ne the arguments are 2 * size + 1, the size being the LOADL just before.
  Signature call;
  // False for a call after which nothing runs.
  bool returns = true;
};

struct Shape {
  // The main program, then every routine that can be called. One whose closure is made but
  // reaches no CALLI is not among them.
  std::vector<RoutineShape> routines;
  // For each instruction; nothing for one that is never reached.
  std::vector<std::optional<Site>> sites;

  std::optional<RoutineId> routine_entered_at(std::int64_t entry) const;
  // Whose frame SB, LB or L1...L6 points at in `routine`; nothing for any other register. It is
  // known for every such register that a reached instruction names.
  std::optional<RoutineId> frame_of(RoutineId routine, Register r) const;
};

struct Unproved {
  CodeAddress at = 0;
  Fault why;
  // The code is wrong, and not merely beyond the proof, as a computed jump is.
  bool is_mistake = true;
};

std::variant<Shape, Unproved> prove_shape(std::span<const Instruction> code,
                                          const PrimitiveTable& primitives);

}  // namespace pauta::tam
