// Collects the instructions that the templates emit, with their origins, and reports what does not
// fit in TAM.
#pragma once

#include <vector>

#include "machine/tam/program.h"

namespace pauta::triangle {

struct Label {
  std::size_t index;
};

class Emitter {
 public:
  Emitter(tam::Program& program, Diagnostics& diagnostics)
      : program_(program), diagnostics_(diagnostics) {}

  Origins::Scope begin(const char* name, Span span) { return program_.origins.begin(name, span); }
  // The halves of begin(), for a template that loops over a chain.
  void open(const char* name, Span span) { program_.origins.open(name, span); }
  void close() { program_.origins.close(); }

  // In the order of the course's notation: op(n) d[r].
  void emit(tam::Op op, tam::Word n = 0, tam::Word d = 0, tam::Register r = tam::Register::cb);
  void emit(tam::Op op, tam::Word n, Label target);
  void call(tam::Primitive primitive) { add(tam::call_of(primitive)); }

  Label new_label();
  void place(Label label) { addresses_[label.index] = here(); }
  CodeAddress here() const { return program_.size(); }
  // Gives the jumps their addresses.
  void finish();

 private:
  void add(tam::Instruction instruction);

  tam::Program& program_;
  Diagnostics& diagnostics_;
  std::vector<CodeAddress> addresses_;
  std::vector<std::pair<CodeAddress, Label>> jumps_;
};

}  // namespace pauta::triangle
