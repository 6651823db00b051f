// do {                                        p = 30 * k + j
//   t = 30 * k + j                            do {
//   sum += v[t] + v[t + 1]       becomes        sum += v[p] + v[p + 1]
// } while (++k < n)                             p += 30
//                                             } while (++k < n)
#include <algorithm>
#include <numeric>

#include "engine/loops/guards.h"
#include "engine/loops/loops.h"

namespace pauta::engine {
namespace {

void reduce_in(Function& function, const CountedLoop& loop) {
  constexpr std::size_t most_indices = 5;
  std::map<Terms, Reg> indices;
  for (const LoopInstr& each : loop.code) {
    // An index that only some turns compute may cost less than a step in all of them.
    if (!each.always || !each.address || !each.a || each.a->wraps || loop.stride_of(*each.a) == 0)
      continue;
    const Terms& terms = each.a->terms;
    const bool is_counter = terms.size() == 1 && terms.begin()->second == 1;
    if (!is_counter && indices.size() < most_indices && !indices.contains(terms))
      indices[terms] = function.new_register(Type::integer);
  }
  for (const LoopInstr& each : loop.code) {
    if (!each.address || !each.a || each.a->wraps || !indices.contains(each.a->terms)) continue;
    Instr& access = *each.instr;
    access.a = Value::of(indices[each.a->terms]);
    access.offset = static_cast<std::int32_t>(each.address->constant);
    access.spacing = static_cast<std::int32_t>(std::gcd(access.spacing, each.a->constant));
  }
  Guards entry(function, loop, Guards::Failure::falls_back);
  for (const auto& [terms, reg] : indices) {
    const Affine index{terms};
    entry.add(make_move(reg, entry.value_of(entry.first(index)), Type::integer));
    const Value stride = Value::constant(static_cast<std::int32_t>(loop.stride_of(index)));
    function.blocks[loop.latch()].add_before_last({Op::add, reg, Value::of(reg), stride});
  }
}

}  // namespace

void reduce_strength(Function& function) {
  const std::vector<CountedLoop> loops = find_counted_loops(function);
  for (const CountedLoop& loop : loops) reduce_in(function, loop);
  if (!loops.empty()) tidy(function);
}

}  // namespace pauta::engine
