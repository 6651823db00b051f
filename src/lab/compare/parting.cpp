#include "lab/compare/parting.h"

#include <algorithm>

#include "machine/common/monitor.h"

namespace pauta::lab {
namespace {

// The values that a run stored and the bytes that it printed, and when it came to the suspect code.
struct History {
  std::vector<std::int64_t> effects;
  std::vector<std::uint64_t> effect_steps;
  std::vector<std::uint64_t> visits;
  std::uint64_t end = 0;

  std::uint64_t step_of(std::size_t effect) const {
    return effect < effect_steps.size() ? effect_steps[effect] : end;
  }
  std::size_t visits_until(std::size_t effect) const {
    return static_cast<std::size_t>(
        std::upper_bound(visits.begin(), visits.end(), step_of(effect)) - visits.begin());
  }
};

std::optional<std::int64_t> top_operand(const Monitor& machine, const MachineKind& kind) {
  std::optional<Slot> top;
  for (const Slot& slot : machine.slots(0)) {
    if (slot.role == Slot::Role::operand &&
        (!top || (slot.address < top->address) == kind.stack_grows_down))
      top = slot;
  }
  const std::optional<Cell> cell = top ? machine.read(top->address, top->size) : std::nullopt;
  return cell ? std::optional(cell->bits) : std::nullopt;
}

std::optional<History> history_of(const Program& program, const MachineKind& kind,
                                  std::optional<CodeAddress> suspect, const std::string& call,
                                  std::string_view input) {
  constexpr std::uint64_t most_steps = 100'000;
  Console console{Input(input)};
  Diagnostics ignored;
  const std::unique_ptr<Monitor> machine = program.watch({{}, call}, console, ignored);
  if (!machine) return std::nullopt;
  std::vector<bool> stores(program.size());
  for (CodeAddress at = 0; at < program.size(); ++at)
    stores[at] = program.normal_form(at).role == NormalForm::Role::store;
  History history;
  for (bool goes_on = true; goes_on && machine->steps() < most_steps;) {
    const CodeAddress next = machine->next();
    const std::size_t printed = console.output.text().size();
    history.end = machine->steps();
    if (next == suspect) history.visits.push_back(history.end);
    if (next < stores.size() && stores[next]) {
      if (const auto value = top_operand(*machine, kind)) history.effects.push_back(*value);
    }
    goes_on = machine->run(1).kind == Stop::Kind::out_of_steps;
    for (const char byte : console.output.text().substr(printed)) history.effects.push_back(byte);
    history.effect_steps.resize(history.effects.size(), history.end);
  }
  return history;
}

// The first row that differs if both have an instruction there, and otherwise the nearest such row.
const SideBySide* anchor_of(const Discrepancy& discrepancy) {
  if (!discrepancy.suspect) return nullptr;
  const SideBySide* anchor = nullptr;
  bool is_past = false;
  for (const SideBySide& row : discrepancy.suspect->code) {
    if (row.our_address && row.their_line > 0) anchor = &row;
    is_past = is_past || row.differs;
    if (is_past && anchor != nullptr) break;
  }
  return anchor;
}

std::optional<CodeAddress> address_on(const Program& program, int line) {
  for (CodeAddress at = 0; at < program.size(); ++at) {
    if (program.source.line_of(program.origins.of(at).span.begin) == line) return at;
  }
  return std::nullopt;
}

}  // namespace

// Wrong code may run many times before it does harm: `i <= 10` for `i < 10` is right ten times. So
// the answer is its last visit before the runs store or print different things.
std::optional<Parting> find_parting(const Program& ours, const Program& theirs,
                                    const MachineKind& kind, const Discrepancy& discrepancy,
                                    std::string_view input) {
  const SideBySide* anchor = anchor_of(discrepancy);
  const auto our = history_of(ours, kind, anchor != nullptr ? anchor->our_address : std::nullopt,
                              discrepancy.call, input);
  const auto their = history_of(
      theirs, kind, anchor != nullptr ? address_on(theirs, anchor->their_line) : std::nullopt,
      discrepancy.call, input);
  if (!our || !their) return std::nullopt;
  const auto differing = std::mismatch(our->effects.begin(), our->effects.end(),
                                       their->effects.begin(), their->effects.end());
  const auto agreed = static_cast<std::size_t>(differing.first - our->effects.begin());
  if (our->visits.empty() || their->visits.empty()) {
    if (agreed == 0) return Parting{};
    return Parting{our->step_of(agreed - 1) + 1, their->step_of(agreed - 1) + 1};
  }
  const std::size_t visits = std::min(our->visits_until(agreed), their->visits_until(agreed));
  const std::size_t visit = std::max<std::size_t>(visits, 1) - 1;
  return Parting{our->visits[visit], their->visits[visit]};
}

}  // namespace pauta::lab
