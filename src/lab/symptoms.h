// Says how another compiler's run of a program differs from ours, if it does in a way that a right
// translation could not.
#pragma once

#include <optional>

#include "lab/compare.h"
#include "lab/watched_run.h"

namespace pauta::lab {

struct Symptom {
  Discrepancy::Kind kind = Discrepancy::Kind::wrong_output;
  // The finding or the fault, for bad code and a crash.
  std::optional<Finding> finding;
};

// Their first finding that the source program doesn't account for; or null.
const Finding* first_own_finding(const WatchedRun& ours, const WatchedRun& theirs);
// Whether their output is already wrong, whatever they go on to print.
bool prints_otherwise(const WatchedRun& ours, std::string_view their_output);
// Apart from findings. Both runs have gone as far as they will.
std::optional<Symptom> symptom_of(const WatchedRun& ours, const WatchedRun& theirs);

// After an index out of range, what happens depends on the layout.
bool goes_astray(const WatchedRun& ours);

}  // namespace pauta::lab
