#include "engine/ir/runtime.h"

#include <algorithm>
#include <new>

namespace pauta::engine {

Ending ending_at(const Function& function, const Instr& instr, std::int32_t a, std::int32_t b) {
  if (instr.swapped || instr.op == Op::check_nonzero) std::swap(a, b);
  return {instr.exit, function.trace(instr.site), instr.site.unspent, a, b};
}

void add_caller(Ending& ending, const Function& function, const Instr& call) {
  const std::vector<CodeAddress> calls = function.trace(call.site);
  ending.trace.insert(ending.trace.end(), calls.begin(), calls.end());
}

Runtime::Runtime(const Module& module, std::span<const Service> services, std::uint64_t max_steps)
    : services_(services) {
  // calloc leaves the pages that are never touched unmapped, which is most of them.
  constexpr std::size_t bytes = reach_offset - counters_offset + margin;
  arena_.reset(static_cast<std::uint8_t*>(std::calloc(bytes, 1)));
  if (!arena_) throw std::bad_alloc();
  counters_ = new (arena_.get())
      Counters{static_cast<std::int64_t>(std::min<std::uint64_t>(max_steps, INT64_MAX)),
               memory() + module.memory.stack_limit * module.memory.unit};
  if (module.has_pointers) fill_reach(module);
}

void Runtime::fill_reach(const Module& module) {
  std::uint8_t* table = reach();
  std::fill_n(table, module.memory.size, 1);
  for (const Range closed : module.closed_to_pointers) {
    std::fill(table + closed.low, table + closed.high + 1, 0);
  }
  for (int address = module.memory.size; address-- > 0;) {
    if (table[address] == 0) continue;
    table[address] = static_cast<std::uint8_t>(std::min(table[address + 1] + 1, longest_reach));
  }
}

std::optional<Stop> Runtime::stop_for(const Ending& ending) const {
  if (ending.exit == Exit::give_up || ending.exit == Exit::early_fault) return std::nullopt;
  Stop stop{Stop::Kind::halted, {}, ending.trace.front()};
  if (ending.exit == Exit::halt) return stop;
  stop.calls.assign(ending.trace.begin() + 1, ending.trace.end());
  if (ending.exit == Exit::out_of_steps || counters().steps_left < ending.unspent) {
    stop.kind = Stop::Kind::out_of_steps;
    return stop;
  }
  const std::optional<Fault> fault = fault_for(ending);
  if (!fault) return std::nullopt;
  stop.kind = Stop::Kind::faulted;
  stop.fault = *fault;
  return stop;
}

}  // namespace pauta::engine
