// t = wrap(a * b)                             t = a * b
// u = wrap(t + c)                becomes      u = t + c
// v[i] = u                                    v[i] = u
#include "engine/passes/passes.h"

namespace pauta::engine {
namespace {

// The low 16 bits of its result depend only on the low 16 bits of its operands.
bool is_modular(const Instr& instr) {
  const bool ring = instr.op == Op::add || instr.op == Op::sub || instr.op == Op::mul;
  return ring && instr.overflow == Overflow::wrap;
}

// An index that would have wrapped fails its check, and the exact machine then does the wrapping.
void leave_to_checks(Block& block) {
  for (std::size_t i = 1; i < block.code.size(); ++i) {
    const Instr& check = block.code[i];
    Instr& index = block.code[i - 1];
    if (check.op == Op::check_range && Range{}.contains(check.range) && is_modular(index) &&
        check.a == Value::of(index.dst))
      index.overflow = Overflow::ignore;
  }
}

}  // namespace

void defer_wrapping(Function& function) {
  for (Block& block : function.blocks) leave_to_checks(block);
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
