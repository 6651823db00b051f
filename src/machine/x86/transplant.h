// Fits our code for one command into a function of another translator, which keeps its variables in
// other slots and registers.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "machine/common/splice.h"
#include "machine/x86/program.h"

namespace pauta::x86 {

// What a function of theirs does on entry.
struct ForeignFrame {
  struct Save {
    Register of;
    int offset;
  };

  // The caller's registers, and the parameters.
  std::vector<Save> saves, parameters;
  // How far below %rbp the function's slots reach.
  int depth = 0;
};

ForeignFrame frame_of(const Routine& function, const std::vector<Effect>& effects);

// A prologue that is right for their layout. It saves every register of the caller that holds a
// variable, and adds those that theirs didn't save to `frame.saves`.
std::string transplant_prologue(const Routine& ours, const Homes& homes, ForeignFrame& frame);
std::string restores_of(std::span<const ForeignFrame::Save> saves);

// `pieces` are instructions of one of our commands. Any labels that the code needs start with
// `prefix`.
std::string transplant_command(const Program& ours, std::span<const Splice::Piece> pieces,
                               const Homes& homes, const ForeignFrame& frame,
                               const std::vector<std::string>& labels, std::string_view prefix);

// The text of an instruction, with the label of its piece.
std::string text_of_piece(const Program& program, const Splice::Piece& piece,
                          const std::vector<std::string>& labels);

// It takes a name of any width, with its '%'.
Register register_named(std::string_view name);

}  // namespace pauta::x86
