// What the code templates write MAPL with. It records, for each instruction, the templates that
// were in use.
#pragma once

#include <string>
#include <string_view>

#include "machine/mapl/program.h"

namespace pauta::mapl {

class Emitter {
 public:
  explicit Emitter(Program& program) : program_(program) {}

  Origins::Scope begin(const Template* rule, Span span) {
    return program_.origins.begin(rule, span);
  }
  // The halves of begin(), for a template that loops over a flat chain.
  void open(const Template* rule, Span span) { program_.origins.open(rule, span); }
  void close() { program_.origins.close(); }

  // The name must be unique in the program, and not reserved.
  Label new_label(std::string name);
  void place(Label label);

  void emit(const Instruction& instruction) {
    program_.code.push_back(instruction);
    program_.origins.add_instruction();
  }
  void emit(Op op, int operand = 0) { emit({op, Spelling::usual, 0, operand}); }
  void emit(Op op, Label label) { emit(op, static_cast<int>(label)); }

  // A line of the listing that is no instruction: a directive, a comment or nothing.
  void annotate(std::string_view line);
  void annotate(std::string_view directive, int number);
  // Puts a line just before the first instruction, once the code is whole.
  void annotate_start(std::string_view line);

  // The address of the next instruction.
  CodeAddress here() const { return program_.size(); }

 private:
  Program& program_;
};

}  // namespace pauta::mapl
