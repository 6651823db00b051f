#include "engine/passes/passes.h"

namespace pauta::engine {
namespace {

// The low 16 bits of its result depend only on the low 16 bits of its operands.
bool is_modular(const Instr& instr) {
  const bool ring = instr.op == Op::add || instr.op == Op::sub || instr.op == Op::mul;
  return ring && instr.overflow == Overflow::wrap;
}

}  // namespace

void defer_wrapping(Function& function) {
  std::vector<bool> needs_all_bits(function.registers.size());
  std::vector<std::vector<Reg>> copied_from(function.registers.size());
  std::vector<Reg> pending;
  for (const Block& block : function.blocks) {
    for (const Instr& instr : block.code) {
      if (is_modular(instr) || instr.op == Op::low_byte) continue;
      for_each_use(instr, [&](const Value& use) {
        if (instr.op == Op::move) {
          copied_from[instr.dst].push_back(use.reg());
        } else if (instr.op != Op::store || &use == &instr.a) {
          pending.push_back(use.reg());
        }
      });
    }
  }
  while (!pending.empty()) {
    const Reg reg = pending.back();
    pending.pop_back();
    if (needs_all_bits[reg]) continue;
    needs_all_bits[reg] = true;
    pending.insert(pending.end(), copied_from[reg].begin(), copied_from[reg].end());
  }
  for (Block& block : function.blocks) {
    for (Instr& instr : block.code) {
      if (is_modular(instr) && !needs_all_bits[instr.dst]) instr.overflow = Overflow::ignore;
    }
  }
}

}  // namespace pauta::engine
