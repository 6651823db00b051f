#include "machine/tam/flow.h"

namespace pauta::tam {

std::optional<CodeAddress> jump_target(std::span<const Instruction> code, CodeAddress at) {
  if (code[at].op != Op::jump && code[at].op != Op::jumpif) return std::nullopt;
  const std::optional<std::int64_t> target = fixed_target(code[at], at);
  if (!target || *target < 0 || *target >= std::ssize(code)) return std::nullopt;
  return static_cast<CodeAddress>(*target);
}

std::vector<bool> reachable_from(CodeAddress entry, std::span<const Instruction> code) {
  std::vector<bool> reached(code.size());
  std::vector<CodeAddress> pending{entry};
  while (!pending.empty()) {
    const CodeAddress at = pending.back();
    pending.pop_back();
    if (at >= code.size() || reached[at]) continue;
    reached[at] = true;
    if (const auto target = jump_target(code, at)) pending.push_back(*target);
    if (falls_through(code[at].op)) pending.push_back(at + 1);
  }
  return reached;
}

}  // namespace pauta::tam
