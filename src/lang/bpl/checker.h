// BPL's rules about names, kinds, calls and indices.
#pragma once

#include "course/course.h"
#include "lang/bpl/tree.h"
#include "support/diagnostics.h"

namespace pauta::bpl {

void check(const Tree& tree, const Course& course, Diagnostics& diagnostics);

}  // namespace pauta::bpl
