// A rule may have several pairs of an invalid program and its valid twin, so that a bug which the
// first twin runs into doesn't hide a check that the compiler makes.
#pragma once

#include "generate/syllabus.h"

namespace pauta::lab {

// It is no rule of its own, but another way to prove the rule of the same name.
inline bool is_further_pair(const generate::Rule& rule) { return rule.template_name.empty(); }

}  // namespace pauta::lab
