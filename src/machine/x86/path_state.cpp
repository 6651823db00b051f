#include "machine/x86/path_state.h"

#include <utility>

namespace pauta::x86 {
namespace {

constexpr int widest_access = 8;

// Two conditions may go together, so a value counts as unset only if it is so on every path. But
// no sound code relies on a register across a call on any.
bool join_into(Known& known, const Known& other) {
  if (known == other || known.taint.kind == Taint::Kind::clobbered) return false;
  const Known joined = other.taint.kind == Taint::Kind::clobbered ? other : Known{};
  return std::exchange(known, joined) != joined;
}

}  // namespace

PathState PathState::on_entry() {
  PathState state;
  for (const Register r : {Register::rax, Register::r10, Register::r11}) {
    state.registers[r].taint = {Taint::Kind::unset, r};
  }
  for (const Register r : callee_saved) state.registers[r].taint = {Taint::Kind::callers, r};
  state.registers[Register::rsp].place = 0;
  return state;
}

std::optional<std::int64_t> PathState::place_of(const Operand& operand) const {
  if (!operand.is_memory() || operand.base == Register::none || operand.index != Register::none) {
    return std::nullopt;
  }
  const std::optional<std::int64_t> base = registers[operand.base].place;
  return base ? std::optional(*base + operand.value) : std::nullopt;
}

Known PathState::load(std::int64_t place, int size) const {
  const auto exact = slots.find(place);
  if (exact != slots.end() && exact->second.size >= size) return exact->second.value;
  for (auto slot = slots.upper_bound(place - widest_access);
       slot != slots.end() && slot->first < place + size; ++slot) {
    if (slot->first + slot->second.size > place) return {};
  }
  return escaped || place >= 0 ? Known{} : Known{{Taint::Kind::unset}};
}

void PathState::store(std::int64_t place, int size, const Known& value) {
  for (auto slot = slots.upper_bound(place - widest_access);
       slot != slots.end() && slot->first < place + size; ++slot) {
    if (slot->first + slot->second.size > place) slot->second.value = {};
  }
  Stored& slot = slots[place];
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
  for (auto& [place, slot] : slots) {
    changed = join_into(slot.value, other.load(place, slot.size)) || changed;
  }
  for (const auto& [place, slot] : other.slots) {
    changed = slots.insert({place, {{}, slot.size}}).second || changed;
  }
  return changed;
}

}  // namespace pauta::x86
