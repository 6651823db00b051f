// s = a < b; t = c < d                        if (a >= b) goto skip
// u = s and t                    becomes      if (c >= d) goto skip
// if (u == 0) goto skip
#include <optional>

#include "engine/ir/flow.h"
#include "engine/passes/passes.h"

namespace pauta::engine {
namespace {

class Fusion {
 public:
  Fusion(Function& function, BlockId block) : function_(function), block_(block) {}

  // An equivalent of the block's branch, through new blocks that only branch.
  Instr fuse(Instr branch, int depth = 0) {
    constexpr int deepest = 24;
    const bool tests_truth = branch.type == Type::integer && branch.a.is_reg() &&
                             (branch.cond == Cond::eq || branch.cond == Cond::ne) &&
                             (branch.b.is(0) || branch.b.is(1));
    const std::optional<Instr> truth =
        tests_truth && depth < deepest ? definition_of(branch.a.reg()) : std::nullopt;
    if (!truth) return branch;
    if ((branch.cond == Cond::eq) == branch.b.is(0)) std::swap(branch.target, branch.other);
    if (truth->op == Op::compare) {
      branch.type = truth->type;
      branch.cond = truth->cond;
      branch.a = truth->a;
      branch.b = truth->b;
      return fuse(branch, depth + 1);
    }
    branch.cond = Cond::ne;
    branch.b = Value::constant(0);
    branch.a = truth->b;
    const BlockId second = function_.add_block({fuse(branch, depth + 1)});
    (truth->op == Op::both ? branch.target : branch.other) = second;
    branch.a = truth->a;
    return fuse(branch, depth + 1);
  }

 private:
  // The comparison, `both` or `either` that set a register, if its operands still hold at the end
  // of the block.
  std::optional<Instr> definition_of(Reg reg) const {
    const std::vector<Instr>& code = function_.blocks[block_].code;
    const auto defines = [](const Instr& instr, Value value) {
      bool found = false;
      for_each_def(instr, [&](Reg def) { found = found || Value::of(def) == value; });
      return found;
    };
    for (auto instr = code.rbegin(); instr != code.rend(); ++instr) {
      if (!defines(*instr, Value::of(reg))) continue;
      if (instr->op != Op::compare && instr->op != Op::both && instr->op != Op::either) break;
      for (auto later = code.rbegin(); later <= instr; ++later) {
        if (defines(*later, instr->a) || defines(*later, instr->b)) return std::nullopt;
      }
      return *instr;
    }
    return std::nullopt;
  }

  Function& function_;
  BlockId block_;
};

}  // namespace

void fuse_branches(Function& function) {
  const BlockId original_blocks = function.block_count();
  for (BlockId id = 0; id < original_blocks; ++id) {
    if (function.blocks[id].last().op != Op::branch) continue;
    Instr fused = Fusion(function, id).fuse(function.blocks[id].last());
    function.blocks[id].last() = std::move(fused);
  }
  tidy(function);
}

}  // namespace pauta::engine
