// From the repairs that were needed to their causes. Many repairs may have one cause, and the
// template whose instructions differ is not always the one that made the mistake.
#pragma once

#include <vector>

#include "lab/compare/search.h"
#include "lab/compare/wording.h"

namespace pauta::lab {

struct Cause {
  // The use to blame; no_origin if none can be named.
  OriginId use = no_origin;
  Wording wording;
  // The rows to show as faulty.
  Indices rows;
  Indices repairs;
  // The parts of the source that it needs.
  std::vector<Span> spans;
  // As in Suspect.
  OriginId alternative = no_origin;
  // For a variable that had to move: the use whose hidden words lie below it, if any do.
  OriginId keeper = no_origin;
  // If the alternative is a template around the use: what its mistake would be.
  Wording alternative_wording;
};

std::vector<Cause> causes_of(const Alignment& alignment, const Repairs& repairs, const Cure& cure,
                             Experiments& experiments,
                             const std::set<std::string, std::less<>>& right_elsewhere);

// For a needed repair that moves variables.
Cause cause_of_layout(const Alignment& alignment, const Repairs& repairs, std::size_t repair);

// The innermost definition around a place in the source, or else the first use of all.
OriginId definition_around(const Program& ours, Span place);
// The first use whose rule has this directive and whose source has this name, if there is one.
std::optional<OriginId> use_with_directive(const Program& ours, std::string_view directive,
                                           std::string_view name);

}  // namespace pauta::lab
