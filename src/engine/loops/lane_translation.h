// Translates the body of a counted loop into vector code. Both arms of a branch are computed, and a
// mask chooses between them in each lane.
#pragma once

#include <optional>
#include <vector>

#include "engine/loops/counted_loop.h"

namespace pauta::engine {

struct LaneTranslation {
  VectorLoop loop;
  // Where each stream starts, in terms of the loop's registers.
  std::vector<Terms> streams;
  std::vector<Reg> inputs;
  // For each accumulator that has a result, the register that it stands for.
  std::vector<Reg> reductions;
};

// Nothing, unless each access is to neighbouring elements or reads a fixed one, and each turn hands
// on only counters and integer sums, minima and maxima. Whether the turns depend on each other
// through memory is for the caller to find out.
std::optional<LaneTranslation> translate_to_lanes(const Function& function, const CountedLoop& loop,
                                                  int vector_bytes);

}  // namespace pauta::engine
