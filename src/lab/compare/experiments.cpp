#include "lab/compare/experiments.h"

#include <algorithm>

namespace pauta::lab {

std::optional<Discrepancy> Experiments::symptom_with(const Repairs::Choice& choice) {
  // Writing, reading and verifying an instruction take about as long as this many steps.
  constexpr std::uint64_t steps_per_instruction = 40;
  CodeAddress broken = 0;
  refused_ = false;
  const std::optional<std::string> text = repairs_.program_with(choice, broken);
  ++count_;
  if (!text) return unloadable(alignment_.theirs.flaw_of(broken)->error);
  const Source source("repaired", *text);
  Diagnostics errors(source);
  const std::unique_ptr<Program> program =
      ours_.machine->read_text(source, ours_.course.code, errors);
  work_ += steps_per_instruction * alignment_.rows.size();
  refused_ = program == nullptr;
  if (!program) return unloadable(*first_of_weight(errors));
  for (const Trial& trial : trials_) {
    const std::uint64_t patience = 20 * trial.steps + 20'000;
    std::uint64_t steps = std::min(patience, horizon_);
    Input input(trial.input);
    std::optional<Discrepancy> found = observe(*program, trial, input, steps);
    work_ += steps + steps_per_instruction / 4 * program->size();
    if (found && (found->kind != Discrepancy::Kind::hang || patience <= horizon_)) return found;
  }
  for (const Diagnostic& finding : static_findings(*program)) {
    if (!excused_.contains(finding.code.name) && is_at_an_instruction(finding, *program))
      return bad_code(finding);
  }
  return std::nullopt;
}

bool Experiments::passes(const Repairs::Choice& choice) {
  const auto known = choice.spared.empty() ? known_.find(choice.made) : known_.end();
  if (known != known_.end()) return known->second;
  if (are_used_up()) return false;
  const bool passed = !symptom_with(choice);
  if (choice.spared.empty()) known_.emplace(choice.made, passed);
  return passed;
}

bool Experiments::are_used_up() const {
  constexpr int fewest = 8, most = 400;
  constexpr std::uint64_t most_work = 120'000'000;
  return count_ >= most || (count_ >= fewest && work_ >= most_work);
}

}  // namespace pauta::lab
