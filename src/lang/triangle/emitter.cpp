#include "lang/triangle/emitter.h"

#include <fmt/core.h>

namespace pauta::triangle {

void Emitter::emit(tam::Op op, tam::Word n, tam::Word d, tam::Register r) { add({op, r, n, d}); }

void Emitter::emit(tam::Op op, tam::Word n, Label target) {
  jumps_.emplace_back(here(), target);
  emit(op, n);
  if (op == tam::Op::jumpif) layout_.set_height(layout_.height() - 1);
  if (op == tam::Op::jump || op == tam::Op::jumpif)
    targets_[target.index].height = layout_.height();
}

Label Emitter::new_label() {
  targets_.emplace_back();
  return {targets_.size() - 1};
}

void Emitter::place(Label label) {
  Target& target = targets_[label.index];
  target.address = here();
  if (target.height) layout_.set_height(*target.height);
}

void Emitter::finish() {
  for (const auto& [jump, target] : jumps_) {
    program_.code[jump].d = static_cast<tam::Word>(targets_[target.index].address);
  }
}

void Emitter::add(tam::Instruction instruction) {
  const Span span = program_.origins[program_.origins.current()].span;
  if (here() == tam::code_store_size) tam::report_full_code_store(span, diagnostics_);
  if (instruction.n > tam::largest_value) {
    diagnostics_.error("value-size"_code, span,
                       fmt::format("this moves a value of {} words, and TAM moves at most {}",
                                   instruction.n, tam::largest_value),
                       "pass it as a 'var' parameter, or copy it part by part");
  }
  program_.code.push_back(instruction);
  program_.origins.add_instruction();
}

}  // namespace pauta::triangle
