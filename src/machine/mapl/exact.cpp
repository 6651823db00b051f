#include "machine/mapl/exact.h"

#include "machine/mapl/execute.h"
#include "machine/mapl/faults.h"

namespace pauta::mapl {

ExactMachine::ExactMachine(const Program& program, int memory_size, Console& console)
    : program_(&program),
      console_(&console),
      keyboard_(console),
      state_{std::vector<Byte>(static_cast<std::size_t>(memory_size)), 0, memory_size, memory_size},
      end_(program.size()),
      stack_limit_(program.stack_limit()) {}

Stop ExactMachine::run(std::uint64_t steps) {
  return run(steps, [](auto, const Instruction&) {});
}

bool ExactMachine::move_sp(int popped, int pushed) {
  const int sp = state_.sp + popped - pushed;
  if (state_.sp + popped > state_.size() || sp > state_.size()) return fail(faults::stack_empty());
  if (sp < stack_limit_) return fail(faults::stack_full(state_.size()));
  state_.sp = sp;
  return true;
}

bool ExactMachine::call(CodeAddress target) {
  if (!move_sp(0, link_bytes)) return false;
  state_.write(state_.sp + 2, static_cast<Integer>(state_.ip));
  state_.write(state_.sp, static_cast<Integer>(state_.bp));
  state_.bp = state_.sp;
  state_.ip = target;
  return true;
}

bool ExactMachine::ret(FrameSizes sizes) {
  const int result = state_.sp;
  const int links = result + sizes.result + sizes.locals;
  if (!move_sp(sizes.result + sizes.locals + link_bytes + sizes.parameters, sizes.result)) {
    return false;
  }
  const int address = state_.read<Integer>(links + 2);
  if (address < 0 || address > static_cast<int>(end_)) {
    return fail(faults::return_outside_code(address));
  }
  state_.bp = state_.read<Integer>(links);
  state_.ip = static_cast<CodeAddress>(address);
  std::memmove(state_.memory.data() + state_.sp, state_.memory.data() + result,
               static_cast<std::size_t>(sizes.result));
  return true;
}

bool ExactMachine::fail(Fault fault) {
  fault_ = std::move(fault);
  return false;
}

std::vector<CodeAddress> ExactMachine::calls() const {
  std::vector<CodeAddress> pending;
  for (int bp = state_.bp; state_.holds(bp, link_bytes);) {
    const auto call = static_cast<CodeAddress>(state_.read<Integer>(bp + 2) - 1);
    if (call >= end_ || program_->code[call].op != Op::call) break;
    pending.push_back(call);
    const int outer = state_.read<Integer>(bp);
    if (outer <= bp) break;
    bp = outer;
  }
  return pending;
}

Stop ExactMachine::stop(Stop::Kind kind) const {
  if (kind == Stop::Kind::halted) return {kind, {}, state_.ip};
  return {kind, kind == Stop::Kind::faulted ? fault_ : Fault{}, state_.ip, calls()};
}

}  // namespace pauta::mapl
