#include <utility>

#include "machine/mapl/program.h"

namespace pauta::mapl {

Gist Program::gist(CodeAddress address) const {
  const Instruction& instruction = code[address];
  const Op op = instruction.op;
  Gist gist{std::string(op == Op::push_bp ? "push bp" : info(op).mnemonic)};
  if (info(op).operand == Operand::label) {
    gist.target = target(instruction);
  } else if (info(op).operand != Operand::none && op != Op::push_bp) {
    const std::string text = instruction_text(address);
    gist.operand = text.substr(text.find(' ') + 1);
  }
  // The calling convention fixes where parameters lie, but not locals.
  const bool offset = op == Op::pushi && instruction.operand < 0 && address > 0 &&
                      code[address - 1].op == Op::push_bp;
  if (op == Op::pusha || offset)
    gist.place = (offset ? "bp " : "") + std::exchange(gist.operand, {});
  if (info(op).pushes.count > 0) gist.role = Gist::Role::result;
  if (op >= Op::loadb && op <= Op::loadf) gist.role = Gist::Role::load;
  if (op >= Op::storeb && op <= Op::storef) gist.role = Gist::Role::store;
  if (op == Op::jz || op == Op::jnz) gist.role = Gist::Role::branch;
  return gist;
}

}  // namespace pauta::mapl
