// The course that most of a class has written its compilers for.
#pragma once

#include <optional>
#include <vector>

#include "lab/project/project.h"
#include "lang/courses.h"

namespace pauta::lab {

// What one compiler shows of its course. The cases that it lacks are in `without`. Nothing if too
// little of it works to tell. `flags` are what the teacher has said.
std::optional<Course> course_of(const Project& project, CourseChoice flags);

// The commonest base, with each feature that more than half of its compilers have, and without each
// case that more than half of them lack. There must be a vote.
Course most_common_course(std::vector<Course> votes, CourseChoice flags);

}  // namespace pauta::lab
