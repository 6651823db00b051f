#include "machine/tam/state.h"

#include <algorithm>

#include "machine/tam/flow.h"

namespace pauta::tam {

State initial_state(Word data_store, Console& console) {
  return {
      std::vector<Word>(static_cast<std::size_t>(data_store)), 0, data_store, 0, 0, 0, Io(console)};
}

std::vector<CodeAddress> calls_in_progress(const State& state, std::span<const Instruction> code) {
  // A program without globals has its first frame at 0, where LB also stands outside any routine.
  // Only the code tells the two apart.
  const std::vector<bool> in_main = reachable_from(0, code);
  std::vector<CodeAddress> calls;
  std::size_t at = std::min<std::size_t>(state.cp, code.size() - 1);
  for (Word base = state.lb; (base != 0 || !in_main[at]) && state.holds(base, link_words);) {
    at = static_cast<CodeAddress>(state.at(base + 2)) - 1;
    if (at >= code.size() || (code[at].op != Op::call && code[at].op != Op::calli)) break;
    calls.push_back(static_cast<CodeAddress>(at));
    const Word caller = state.at(base + 1);
    if (caller >= base) break;
    base = caller;
  }
  return calls;
}

}  // namespace pauta::tam
