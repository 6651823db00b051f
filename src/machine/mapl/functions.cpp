#include "machine/mapl/functions.h"

#include <map>

namespace pauta::mapl {
namespace {

std::optional<Functions::Intrusion> find_intrusion(const Program& program,
                                                   const std::vector<std::size_t>& owner) {
  std::vector<bool> reached(program.size());
  std::vector<Functions::Intrusion> pending{{0, 0}};
  while (!pending.empty()) {
    const Functions::Intrusion step = pending.back();
    pending.pop_back();
    if (step.to == program.size() || reached[step.to]) continue;
    if (owner[step.to] != Functions::none) return step;
    reached[step.to] = true;
    for_each_successor(program, step.to, [&](CodeAddress next) {
      pending.push_back({step.to, next});
    });
  }
  return std::nullopt;
}

}  // namespace

Functions find_functions(const Program& program) {
  std::map<CodeAddress, Label> called;
  for (const Instruction& instruction : program.code) {
    if (instruction.op == Op::call && program.target(instruction) < program.size()) {
      called.emplace(program.target(instruction), instruction.label());
    }
  }
  Functions functions;
  functions.owner.assign(program.size(), Functions::none);
  for (const auto& [address, label] : called) {
    functions.owner[address] = functions.entries.size();
    functions.entries.push_back(label);
  }

  std::vector<bool> overlapped(program.size());
  for (std::size_t function = 0; function < functions.entries.size(); ++function) {
    std::vector<CodeAddress> pending{program.label(functions.entries[function]).address};
    while (!pending.empty()) {
      const CodeAddress at = pending.back();
      pending.pop_back();
      for_each_successor(program, at, [&](CodeAddress next) {
        if (next == program.size() || functions.owner[next] == function) return;
        if (functions.owner[next] == Functions::none) {
          functions.owner[next] = function;
          pending.push_back(next);
        } else if (!overlapped[next]) {
          overlapped[next] = true;
          functions.overlaps.push_back({next, function});
        }
      });
    }
  }
  functions.entered_from_outside = find_intrusion(program, functions.owner);
  return functions;
}

}  // namespace pauta::mapl
