// Looks for the fewest repairs that make another compiler's code right. It starts with all of them
// made, and takes back those that turn out to be a matter of style: whole kinds of them first,
// since a compiler does the same thing wherever it uses a template, and then single ones.
#pragma once

#include <optional>
#include <vector>

#include "lab/compare/experiments.h"

namespace pauta::lab {

struct Cure {
  // With these, the code is right.
  Repairs::Choice choice;
  // Those of them that it has been seen to fail without. Of many that are alike, only a few are
  // tried.
  std::vector<bool> needed;
};

// Nothing, if the experiments don't decide.
std::optional<Cure> find_cure(const Alignment& alignment, const Repairs& repairs,
                              Experiments& experiments);

// The rows of a needed repair that make the difference.
Indices essential_rows(const Alignment& alignment, const Repairs& repairs, std::size_t repair,
                       const Cure& cure, Experiments& experiments);

// Those of `among` that together move instructions about within a statement, as when two operands
// change places. Each set has two or more.
std::vector<Indices> exchanges_among(const Alignment& alignment, const Repairs& repairs,
                                     const Indices& among);

}  // namespace pauta::lab
