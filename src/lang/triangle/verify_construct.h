// What Triangle asks of a construct in a course file.
#pragma once

#include "course/course.h"

namespace pauta::triangle {

// False after an error, which points into the construct's file.
bool verify_construct(const Construct& construct, const Course& course, Diagnostics& diagnostics);

}  // namespace pauta::triangle
