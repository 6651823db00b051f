// Gives each entity its place in a frame, and records it in the program's symbols. A `let` may
// stand within an expression, so a place depends on the operands already on the stack, and the
// layout is made while the code is.
#pragma once

#include <optional>
#include <vector>

#include "lang/triangle/tree.h"
#include "machine/tam/program.h"

namespace pauta::triangle {

class Layout {
 public:
  Layout(const Types& types, tam::Program& program, Diagnostics& diagnostics);

  tam::Word size_of(TypeId type) const { return types_[type].size; }
  int level() const { return static_cast<int>(frames_.size()) - 1; }
  // SB, LB or L1...L6: the base of the frame at `level`, as seen from here.
  tam::Register register_of(int level) const;

  // The words above the frame's base at this point in the code.
  tam::Word height() const { return frames_.back().height; }
  void set_height(tam::Word height);

  // What the templates around this point keep in the frame.
  HiddenWords hidden_words() const { return frames_.back().hidden; }
  // The template in use keeps `count` words, above those `around` it.
  void hide_words(HiddenWords around, tam::Word count);

  // The variable or constant is the value on top of the stack, until its block closes.
  void place_on_top(Entity& entity);
  void open_block() { frames_.back().blocks.emplace_back(); }
  void close_block();

  // The routine starts at the next instruction. Returns the size of its arguments.
  tam::Word open_routine(const Entity& routine, const std::vector<Formal>& formals);
  void close_routine();

  // The index that `selector` applies to `array` is now on top of the stack.
  void note_index(Span array, const Selector& selector);

 private:
  struct Frame {
    tam::Word height = 0;
    // Its index in the symbols; none for the main program.
    std::optional<std::size_t> routine;
    // For each open block, the indices of its variables.
    std::vector<std::vector<std::size_t>> blocks;
    HiddenWords hidden;
    // The use of a template that declares the routine.
    OriginId opener = no_origin;
  };

  std::vector<Variable>& variables();
  Variable place_parameter(const Formal& formal, tam::Word& displacement);

  const Types& types_;
  tam::Program& program_;
  Diagnostics& diagnostics_;
  std::vector<Frame> frames_{1};
};

}  // namespace pauta::triangle
