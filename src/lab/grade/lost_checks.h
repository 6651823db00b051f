// Tells a student why the mark for one of the language's rules was lost.
#pragma once

#include "lab/test/examination.h"

namespace pauta::lab {

// It says which of the rule's two programs went wrong and shows it, with the finding behind that
// if there is one. The rule must not be enforced.
std::string why_lost(const Rule& rule, const RuleResult& result, const Examination& examination,
                     const Generator& generator);

}  // namespace pauta::lab
