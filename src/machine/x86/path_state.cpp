#include "machine/x86/path_state.h"

#include <utility>

namespace pauta::x86 {
namespace {

constexpr int widest_access = 8;

// A value may be set under one condition, and used only under another that implies it. So it counts
// as unset only if it is unset on every path. A register that a call has changed is different:
// using it on any path is a mistake.
bool join_into(AbstractValue& known, const AbstractValue& other) {
  if (known == other || known.taint.kind == Taint::Kind::clobbered) return false;
  const AbstractValue joined = other.taint.kind == Taint::Kind::clobbered ? other : AbstractValue{};
  return std::exchange(known, joined) != joined;
}

}  // namespace

PathState PathState::on_entry() {
  PathState state;
  for (const Register r : {Register::rax, Register::r10, Register::r11}) {
    state.registers[r].taint = {Taint::Kind::unset, r};
  }
  for (const Register r : callee_saved) state.registers[r].taint = {Taint::Kind::callers, r};
  state.registers[Register::rsp].stack_offset = 0;
  return state;
}

std::optional<std::int64_t> PathState::stack_offset_of(const Operand& operand) const {
  if (!operand.is_memory() || operand.base == Register::none || operand.index != Register::none) {
    return std::nullopt;
  }
  const std::optional<std::int64_t> base = registers[operand.base].stack_offset;
  return base ? std::optional(*base + operand.value) : std::nullopt;
}

AbstractValue PathState::load(std::int64_t stack_offset, int size) const {
  const auto exact = slots.find(stack_offset);
  if (exact != slots.end() && exact->second.size >= size) return exact->second.value;
  for (auto slot = slots.upper_bound(stack_offset - widest_access);
       slot != slots.end() && slot->first < stack_offset + size; ++slot) {
    if (slot->first + slot->second.size > stack_offset) return {};
  }
  return escaped || stack_offset >= 0 ? AbstractValue{} : AbstractValue{{Taint::Kind::unset}};
}

void PathState::store(std::int64_t stack_offset, int size, const AbstractValue& value) {
  for (auto slot = slots.upper_bound(stack_offset - widest_access);
       slot != slots.end() && slot->first < stack_offset + size; ++slot) {
    if (slot->first + slot->second.size > stack_offset) slot->second.value = {};
  }
  Stored& slot = slots[stack_offset];
  if (size >= slot.size) slot = {value, size};
}

bool PathState::join(const PathState& other) {
  bool changed = false;
  for (const auto fact :
       {&PathState::flags_set, &PathState::high_half_ready, &PathState::escaped}) {
    if (other.*fact && !std::exchange(this->*fact, true)) changed = true;
  }
  for (std::size_t r = 0; r < register_count; ++r) {
    if (static_cast<Register>(r) == Register::rsp) continue;
    changed = join_into(registers.values[r], other.registers.values[r]) || changed;
  }
  for (auto& [stack_offset, slot] : slots) {
    changed = join_into(slot.value, other.load(stack_offset, slot.size)) || changed;
  }
  for (const auto& [stack_offset, slot] : other.slots) {
    changed = slots.insert({stack_offset, {{}, slot.size}}).second || changed;
  }
  return changed;
}

}  // namespace pauta::x86
