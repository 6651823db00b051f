// Finds the moment at which the runs of two translations part, for a user who will step through
// both from there.
#pragma once

#include <cstdint>
#include <optional>

#include "lab/compare/discrepancy.h"
#include "machine/machines.h"

namespace pauta::lab {

// A step of each run, just before it reaches the instructions that differ.
struct Parting {
  std::uint64_t ours = 0;
  std::uint64_t theirs = 0;
};

// Nothing if one of the two cannot be started.
std::optional<Parting> find_parting(const Program& ours, const Program& theirs,
                                    const MachineKind& kind, const Discrepancy& discrepancy,
                                    std::string_view input);

}  // namespace pauta::lab
