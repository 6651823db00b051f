// What beginners bring to Triangle from Pascal, C, Java and Python.
#pragma once

#include "course/course.h"
#include "support/pitfalls.h"

namespace pauta::triangle {

Pitfalls pitfalls(const Course& course);

}  // namespace pauta::triangle
