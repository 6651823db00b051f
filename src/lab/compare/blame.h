// Finds the causes of a translation's failure by experiment: our instructions are put into their
// code, and the smallest change that repairs the run is the cause.
#pragma once

#include <optional>
#include <set>
#include <vector>

#include "lab/compare/reading.h"
#include "lab/compare/trial.h"

namespace pauta::lab {

struct Failure {
  // The first thing that went wrong in a run of their code, if anything did.
  std::optional<Discrepancy> symptom;
  // The runs that a repair must get right, and the most steps that theirs took to fail one.
  std::vector<Trial> trials;
  std::uint64_t steps = 0;
  // What `check` finds in their code without running it.
  std::vector<Diagnostic> static_findings;
  // As in CompareOptions.
  std::set<std::string, std::less<>> right_elsewhere;
};

// One finding for each cause, or one without a suspect where nothing decides. It is empty if all
// that `check` finds is the source program's own doing. `theirs` must have a program.
std::vector<Discrepancy> blame(const Loaded& ours, const Reading& theirs, Failure failure);

// Says of a finding that its cause is not known.
Discrepancy undecided(Discrepancy symptom);

}  // namespace pauta::lab
