// a = memory[10 * i]             becomes      t = 5 * i; a = memory[2 * t]
// b = memory[10 * i + 2]                      t = 5 * i; b = memory[2 * t + 2]
#include <algorithm>

#include "engine/passes/passes.h"

namespace pauta::engine {

void split_scales(Function& function) {
  const std::int32_t largest_scale = 8 / function.unit;
  for (Block& block : function.blocks) {
    std::vector<Instr> code;
    for (Instr& instr : block.code) {
      const std::int32_t kept = std::min(instr.scale & -instr.scale, largest_scale);
      if (instr.a.is_reg() && instr.scale != kept) {
        // The index has passed its check, so the product is a distance within the memory.
        const Reg product = function.new_register(Type::integer);
        code.push_back({Op::mul, product, instr.a, Value::constant(instr.scale / kept)});
        instr.a = Value::of(product);
        instr.spacing = instr.scale / kept;
        instr.scale = kept;
      }
      code.push_back(std::move(instr));
    }
    block.code = std::move(code);
  }
}

}  // namespace pauta::engine
