// do {                                        if (enough turns && k isn't between -15 and -1) {
//   v[i] = v[i + k] * 3                         turns, part = vector_loop(n - 1 - i, ...)
//   sum += v[i]                  becomes        i += turns; sum += part
// } while (++i < n)                           }
//                                             the loop as it was
//
// The loop as it was always does the last turn, which gives its other registers their final values.
// It also takes over from a round in which a check fails or a sum might overflow, so every fault is
// found by the same instruction as before, with the same operands.
#include <algorithm>

#include "engine/loops/guards.h"
#include "engine/loops/lane_translation.h"
#include "engine/loops/loops.h"

namespace pauta::engine {
namespace {

class Vectoriser {
 public:
  Vectoriser(Function& function, const CountedLoop& loop, LaneTranslation lanes)
      : function_(function),
        loop_(loop),
        lanes_(std::move(lanes)),
        guards_(function, loop, Guards::Failure::falls_back) {}

  void run() {
    constexpr std::int32_t fewest_turns = 6;
    constexpr std::size_t most_guards = 24;
    guards_.require(guards_.turns_but_one(), {fewest_turns, unbounded});
    require_addresses_within_memory();
    for (const LoopInstr& store : loop_.code) {
      if (store.instr->op != Op::store) continue;
      for (const LoopInstr& other : loop_.code) {
        if (other.is_access()) require_independent(store, other);
      }
    }
    if (guards_.is_hopeless() || guards_.size() > most_guards) return;
    guards_.write(loop_.header());
    write_vector_loop();
    for (const BlockId id : loop_.blocks) function_.blocks[id].is_cold = true;
  }

 private:
  // A round loads for all its lanes, whatever their conditions and checks will say. A few elements
  // past any 16-bit address are still within the memory's margins.
  void require_addresses_within_memory() {
    const bool can_fail = lanes_.loop.failed != no_vector;
    for (const LoopInstr& each : loop_.code) {
      if (!each.address) continue;
      guards_.require_true_address(each);
      if (can_fail || !each.always) guards_.require_in_each_turn(*each.address, {});
    }
  }

  // A round does its loads before its stores, so no load may need what an earlier lane stores.
  void require_independent(const LoopInstr& store, const LoopInstr& other) {
    const Instr &ours = *store.instr, &theirs = *other.instr;
    if (!Footprint(ours, function_.unit).may_overlap({theirs, function_.unit})) return;
    const Affine written = store.address.value_or(Affine{}),
                 used = other.address.value_or(Affine{});
    const std::int64_t stride = loop_.stride_of(written);
    if (ours.in_frame != theirs.in_frame || stride != loop_.stride_of(used))
      return guards_.require_apart(store, other);
    if (written.terms == used.terms && written.constant == used.constant) return;
    // How far the other access runs ahead of the store, and how far it has to.
    const Affine lead = guards_.first((used - written) * (stride < 0 ? -1 : 1));
    const std::int64_t element = std::abs(stride), round = element * lanes_.loop.lanes;
    const std::int64_t needed = theirs.op == Op::store ? round : &other > &store ? element : 0;
    guards_.require_one_negative(lead + (round - 1), Affine::number(needed - 1) - lead);
  }

  void write_vector_loop() {
    Instr call{Op::vector_loop};
    call.callee = static_cast<std::uint32_t>(function_.vector_loops.size());
    call.arguments.push_back(guards_.value_of(guards_.turns_but_one()));
    for (const Terms& start : lanes_.streams)
      call.arguments.push_back(guards_.value_of(guards_.first({start})));
    for (const Reg input : lanes_.inputs) call.arguments.push_back(Value::of(input));
    for (std::size_t i = 0; i <= lanes_.reductions.size(); ++i)
      call.results.push_back(function_.new_register(Type::integer));
    guards_.add(call);
    for (const auto& [reg, counter] : loop_.counters) {
      const Affine distance = Affine::of(Value::of(call.results[0])) * counter.stride;
      add_to(reg, guards_.value_of(distance), counter.wraps ? Overflow::wrap : Overflow::ignore);
    }
    std::size_t index = 0;
    for (const Accumulator& accumulator : lanes_.loop.accumulators) {
      if (!accumulator.join) continue;
      const Reg reg = lanes_.reductions[index];
      const Value result = Value::of(call.results[++index]);
      accumulator.join == LaneOp::add ? add_to(reg, result, Overflow::wrap)
                                      : guards_.add(make_move(reg, result, Type::integer));
    }
    function_.vector_loops.push_back(std::move(lanes_.loop));
  }

  void add_to(Reg reg, Value amount, Overflow overflow) {
    Instr sum{Op::add, reg, Value::of(reg), amount};
    sum.overflow = overflow;
    guards_.add(std::move(sum));
  }

  Function& function_;
  const CountedLoop& loop_;
  LaneTranslation lanes_;
  Guards guards_;
};

}  // namespace

void vectorise(Function& function, int vector_bytes) {
  const std::vector<CountedLoop> loops = find_counted_loops(function);
  for (const CountedLoop& loop : loops) {
    if (std::optional<LaneTranslation> lanes = translate_to_lanes(function, loop, vector_bytes))
      Vectoriser(function, loop, std::move(*lanes)).run();
  }
  if (!loops.empty()) tidy(function);
}

}  // namespace pauta::engine
