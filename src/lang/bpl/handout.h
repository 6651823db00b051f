// What pauta reads, but the handout of a course's term doesn't allow.
#pragma once

#include "course/course.h"
#include "lang/bpl/tree.h"

namespace pauta::bpl {

// The limits that the features `many-locals` and `many-of-a-kind` lift.
inline constexpr std::size_t few_locals = 5;
inline constexpr std::size_t few_of_a_kind = 4;

void check_handout(const Tree& tree, const Course& course, Diagnostics& diagnostics);

}  // namespace pauta::bpl
