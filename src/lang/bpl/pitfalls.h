// What beginners bring to BPL from C and Python.
#pragma once

#include "course/course.h"
#include "support/pitfalls.h"

namespace pauta::bpl {

Pitfalls pitfalls(const Course& course);

}  // namespace pauta::bpl
