// Collects the instructions that the templates emit, with their origins, and reports what does not
// fit in TAM.
#pragma once

#include <vector>

#include "lang/triangle/layout.h"
#include "machine/tam/program.h"

namespace pauta::triangle {

class Emitter {
 public:
  Emitter(tam::Program& program, Layout& layout, Diagnostics& diagnostics)
      : program_(program), layout_(layout), diagnostics_(diagnostics) {}

  Origins::Scope begin(const Template* rule, Span span) {
    return program_.origins.begin(rule, span);
  }

  // In the order of the course's notation: op(n) d[r].
  void emit(tam::Op op, tam::Word n = 0, tam::Word d = 0, tam::Register r = tam::Register::cb);
  void emit(tam::Op op, tam::Word n, Label target);
  void add(tam::Instruction instruction);
  void call(tam::Primitive primitive) { add(tam::call_of(primitive)); }

  Label new_label();
  // The frame is then as high as it was at the jumps to the label.
  void place(Label label);
  CodeAddress here() const { return program_.size(); }
  // Gives the jumps and the calls their addresses.
  void finish();

 private:
  struct Target {
    CodeAddress address = 0;
    // Of the frame, when a jump goes there.
    std::optional<tam::Word> height;
  };

  tam::Program& program_;
  Layout& layout_;
  Diagnostics& diagnostics_;
  std::vector<Target> targets_;
  std::vector<std::pair<CodeAddress, Label>> jumps_;
};

}  // namespace pauta::triangle
