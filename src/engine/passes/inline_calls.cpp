// twice(n): return n + n                      n = a
// b = twice(a)                   becomes      b = n + n
#include <algorithm>
#include <iterator>

#include "engine/ir/flow.h"
#include "engine/passes/passes.h"

namespace pauta::engine {
namespace {

// In instructions: a callee in a loop, any other callee, and the caller with all that it takes in.
constexpr std::size_t largest_in_loop = 160;
constexpr std::size_t largest_elsewhere = 48;
constexpr std::size_t most_growth = 700;

// Renames a callee's code for the function that it is copied into.
struct Renaming {
  Reg first_register;
  BlockId first_block;
  std::uint32_t call;
  std::int32_t frame;

  void apply(Site& site) const {
    site.inlined_at = site.inlined_at == Site::not_inlined ? call : call + 1 + site.inlined_at;
  }

  void apply(Instr& instr) const {
    for_each_use(instr, [&](Value& use) { use = Value::of(use.reg() + first_register); });
    for_each_def(instr, [&](Reg& reg) { reg += first_register; });
    apply(instr.site);
    if (instr.op == Op::call || instr.op == Op::frame_address || instr.in_frame) {
      instr.offset += frame;
    }
    if (instr.in_frame && instr.range != Range{}) {
      instr.range = {instr.range.low + frame, instr.range.high + frame};
    }
  }
};

}  // namespace

void inline_call(Function& caller, BlockId block, std::size_t index, const Function& callee,
                 int stack_direction) {
  std::vector<Instr>& code = caller.blocks[block].code;
  const Instr call = code[index];
  const auto position = code.begin() + static_cast<std::ptrdiff_t>(index);
  std::vector<Instr> rest(std::make_move_iterator(position + 1),
                          std::make_move_iterator(code.end()));
  code.erase(position, code.end());

  const BlockId after = caller.block_count() + callee.block_count();
  const Renaming renaming{static_cast<Reg>(caller.registers.size()), caller.block_count(),
                          static_cast<std::uint32_t>(caller.inlined_calls.size()), call.offset};
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    const Reg parameter = callee.parameters[i];
    code.push_back(make_move(parameter + renaming.first_register, call.arguments[i],
                             callee.registers[parameter]));
  }
  code.push_back(make_jump(renaming.first_block));

  caller.registers.insert(caller.registers.end(), callee.registers.begin(), callee.registers.end());
  caller.inlined_calls.push_back(call.site);
  for (const Site& site : callee.inlined_calls)
    renaming.apply(caller.inlined_calls.emplace_back(site));
  caller.stack_need =
      std::max(caller.stack_need, call.offset * stack_direction + callee.stack_need);
  for (Block copy : callee.blocks) {
    for (Instr& instr : copy.code) renaming.apply(instr);
    for_each_successor(copy, [&](BlockId& next) { next += renaming.first_block; });
    if (copy.last().op == Op::ret) {
      const std::vector<Value> results = copy.last().arguments;
      copy.last() = make_jump(after);
      for (std::size_t i = 0; i < results.size(); ++i) {
        copy.add_before_last(make_move(call.results[i], results[i], callee.results[i]));
      }
    }
    caller.add_block(std::move(copy.code));
  }
  caller.add_block(std::move(rest));
}

bool inline_calls(Function& function, const std::function<const Function&(FunctionId)>& body_of,
                  int stack_direction) {
  const std::vector<int> depths = loop_depths(function);
  std::vector<BlockId> hottest_first(function.blocks.size());
  for (BlockId id = 0; id < function.block_count(); ++id) hottest_first[id] = id;
  std::stable_sort(hottest_first.begin(), hottest_first.end(),
                   [&](BlockId a, BlockId b) { return depths[a] > depths[b]; });

  std::size_t growth = 0;
  for (const BlockId id : hottest_first) {
    // From the last call back, since inlining one cuts the block short.
    for (std::size_t index = function.blocks[id].code.size(); index-- > 0;) {
      const Instr& instr = function.blocks[id].code[index];
      if (instr.op != Op::call || growth >= most_growth) continue;
      const Function& callee = body_of(instr.callee);
      if (callee.size() > (depths[id] > 0 ? largest_in_loop : largest_elsewhere)) continue;
      growth += callee.size();
      inline_call(function, id, index, callee, stack_direction);
    }
  }
  tidy(function);
  return growth > 0;
}

}  // namespace pauta::engine
