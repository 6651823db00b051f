// if (a < b) m = a               becomes      m = a < b ? a : b
// else m = b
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
    if (add_nothing_instead(id, branch)) return true;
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

  // A sum that can trap must not be computed for nothing. But if the other arm leaves the sum's
  // first operand, then x + (c ? y : 0) does the same, and faults with the same operands.
  bool add_nothing_instead(BlockId id, const Instr& branch) {
    for (const bool is_taken : {true, false}) {
      const BlockId arm = is_taken ? branch.target : branch.other;
      const BlockId other = is_taken ? branch.other : branch.target;
      const std::vector<Instr> code = function_.blocks[arm].code;
      Instr sum = code.front();
      const bool only_adds = from_[arm].size() == 1 && code.size() == 2 &&
                             code.back().op == Op::jump && sum.overflow == Overflow::trap &&
                             (sum.op == Op::add || sum.op == Op::sub) && !sum.is_removable();
      if (!only_adds || !only_leaves(other, code.back().target, sum.dst, sum.a)) continue;
      Instr select{Op::select,  function_.new_register(Type::integer),
                   branch.a,    branch.b,
                   branch.type, branch.cond};
      select.arguments = {is_taken ? sum.b : Value::constant(0),
                          is_taken ? Value::constant(0) : sum.b};
      sum.b = Value::of(select.dst);
      function_.blocks[id].last() = code.back();
      function_.blocks[id].add_before_last(std::move(select));
      function_.blocks[id].add_before_last(std::move(sum));
      return true;
    }
    return false;
  }

  // Whether an arm gets to `join` with `value` in `reg`, and does nothing else.
  bool only_leaves(BlockId arm, BlockId join, Reg reg, Value value) const {
    if (arm == join) return value == Value::of(reg);
    const std::vector<Instr>& code = function_.blocks[arm].code;
    return after(arm) == join && code.size() == 2 && code[0].op == Op::move && code[0].dst == reg &&
           code[0].a == value;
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
