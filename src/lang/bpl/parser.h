// From BPL text to its tree. A line with an error is left out, so the tree can always be checked.
#pragma once

#include "course/course.h"
#include "lang/bpl/tree.h"
#include "support/diagnostics.h"

namespace pauta::bpl {

Tree parse(const Source& source, const Course& course, Diagnostics& diagnostics);

}  // namespace pauta::bpl
