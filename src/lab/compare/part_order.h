// A template may have every instruction of its own right and still be wrong, by asking for the code
// of the wrong part. In `a - b`, a compiler that visits `a` twice differs from ours only in the
// code of `b`, which is not at fault.
#pragma once

#include <optional>
#include <vector>

#include "lab/compare/wording.h"

namespace pauta::lab {

// Their code for a use, as its template's own instructions around the code of its parts.
struct PartOrder {
  OriginId use = no_origin;
  // The parts in the template's order, and for each, the parts whose code they have in its place.
  std::vector<OriginId> ours;
  std::vector<std::vector<OriginId>> theirs;

  // Every part that they have is in its place.
  bool only_lacks_parts() const;
};

// For the innermost template at or around `use` whose parts they have otherwise than we do; nothing
// if their code differs in any other way.
std::optional<PartOrder> misordered_parts_around(const Alignment& alignment, OriginId use);

Wording word_part_order(const Alignment& alignment, const PartOrder& order);

}  // namespace pauta::lab
