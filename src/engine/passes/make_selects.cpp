#include <algorithm>
#include <map>
#include <utility>

#include "engine/ir/flow.h"
#include "engine/passes/passes.h"

namespace pauta::engine {
namespace {

// Cheap enough to compute for nothing, and unable to fail.
bool is_harmless(const Instr& instr) {
  const bool cheap =
      instr.op == Op::move || instr.op == Op::add || instr.op == Op::sub || instr.op == Op::select;
  return cheap && instr.overflow != Overflow::trap &&
         (instr.op == Op::select || instr.type == Type::integer);
}

class SelectMaker {
 public:
  explicit SelectMaker(Function& function)
      : function_(function), from_(predecessors(function)), live_(live_in(function)) {}

  bool convert(BlockId id) {
    const Instr branch = function_.blocks[id].last();
    if (branch.op != Op::branch || (branch.type == Type::real && branch.cond <= Cond::ne))
      return false;
    const BlockId join = after(branch.target);
    if (join != after(branch.other)) return false;

    std::vector<Instr> code;
    const Outcome taken = speculate(branch.target, join, code);
    const Outcome not_taken = speculate(branch.other, join, code);
    std::vector<Reg> chosen;
    for (const Reg reg : live_[join]) {
      if (taken.contains(reg) || not_taken.contains(reg)) chosen.push_back(reg);
    }
    if (chosen.size() != 1) return false;

    Instr select{Op::select, chosen[0], branch.a, branch.b, branch.type, branch.cond};
    select.arguments = {value_in(taken, Value::of(select.dst)),
                        value_in(not_taken, Value::of(select.dst))};
    code.push_back(std::move(select));
    code.push_back(make_jump(join));
    std::vector<Instr>& before = function_.blocks[id].code;
    before.pop_back();
    before.insert(before.end(), code.begin(), code.end());
    return true;
  }

 private:
  // What an arm would leave in each register that it assigns.
  using Outcome = std::map<Reg, Value>;

  static Value value_in(const Outcome& outcome, Value value) {
    const auto assigned = outcome.find(value.reg());
    return assigned != outcome.end() ? assigned->second : value;
  }

  // Where an arm leads if it can be done away with; otherwise the block itself.
  BlockId after(BlockId arm) const {
    constexpr std::size_t longest_arm = 3;
    const std::vector<Instr>& code = function_.blocks[arm].code;
    const bool removable = from_[arm].size() == 1 && code.back().op == Op::jump &&
                           code.size() <= longest_arm &&
                           std::all_of(code.begin(), code.end() - 1, is_harmless);
    return removable ? code.back().target : arm;
  }

  // Appends the arm's code, computing into new registers.
  Outcome speculate(BlockId arm, BlockId join, std::vector<Instr>& code) {
    Outcome outcome;
    if (arm == join) return outcome;
    for (Instr instr : function_.blocks[arm].code) {
      for_each_use(instr, [&](Value& use) { use = value_in(outcome, use); });
      if (instr.op == Op::move) {
        outcome[instr.dst] = instr.a;
      } else if (instr.op != Op::jump) {
        const Reg fresh = function_.new_register(Type::integer);
        outcome[std::exchange(instr.dst, fresh)] = Value::of(fresh);
        code.push_back(std::move(instr));
      }
    }
    return outcome;
  }

  Function& function_;
  std::vector<std::vector<BlockId>> from_;
  std::vector<std::vector<Reg>> live_;
};

}  // namespace

void make_selects(Function& function) {
  // A second round finds the choices that have one within them.
  for (int round = 0; round < 2; ++round) {
    SelectMaker maker(function);
    const std::vector<int> depths = loop_depths(function);
    bool changed = false;
    for (BlockId id = 0; id < function.block_count(); ++id) {
      changed = (depths[id] > 0 && maker.convert(id)) || changed;
    }
    if (!changed) return;
    tidy(function);
    remove_dead_code(function);
  }
}

}  // namespace pauta::engine
