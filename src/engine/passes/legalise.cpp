// b = 100 - a                    becomes      t = 100; b = t - a
#include "engine/passes/passes.h"

namespace pauta::engine {

void legalise(Function& function) {
  for (Block& block : function.blocks) {
    std::vector<Instr> code;
    const auto into_register = [&](Value& operand, Type type) {
      if (!operand.is_constant()) return;
      const Reg reg = function.new_register(type);
      code.push_back(make_move(reg, operand, type));
      operand = Value::of(reg);
    };
    for (Instr& instr : block.code) {
      const bool indexes = instr.op == Op::load || instr.op == Op::store;
      const bool divides = instr.op == Op::div || instr.op == Op::mod;
      const bool logical = instr.op == Op::both || instr.op == Op::either;
      if (instr.op != Op::move) into_register(instr.a, indexes ? Type::integer : instr.type);
      if (instr.type == Type::real || instr.op == Op::store || logical ||
          (divides && instr.b.bits < 2)) {
        into_register(instr.b, instr.type);
      }
      if (instr.op == Op::select) {
        for (Value& choice : instr.arguments) into_register(choice, Type::integer);
      }
      code.push_back(std::move(instr));
    }
    block.code = std::move(code);
  }
}

}  // namespace pauta::engine
