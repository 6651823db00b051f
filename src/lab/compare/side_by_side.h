// Chooses the instructions to show for a finding.
#pragma once

#include "lab/compare/discrepancy.h"
#include "lab/compare/repairs.h"

namespace pauta::lab {

// The statement around a use, without the statements within it. If it is long, it is cut down to
// what lies near the `faulty` rows, which are always shown.
Suspect suspect_at(const Alignment& alignment, OriginId use, const Indices& faulty);

}  // namespace pauta::lab
