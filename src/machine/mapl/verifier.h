// Finds what is wrong with MAPL code on any path, without running it: operands of the wrong type,
// values left on the stack, frames that disagree with themselves, and accesses that miss their
// variables.
#pragma once

#include <vector>

#include "machine/mapl/signatures.h"

namespace pauta::mapl {

struct Verification {
  Signatures signatures;
  std::vector<Defect> defects;
};

Verification verify_code(const Program& program);

}  // namespace pauta::mapl
