// The course that most of a class has written its compilers for, and who departs from it.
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
// "as learnt from 2 compilers of the class; some but not most of them have for (1 of 2)".
std::string account_of_votes(const std::vector<Course>& votes, const Course& chosen);

// For the teacher: the features in which one compiler differs from the course; or empty.
std::string departure_from(const Course& course, const Project& project);

}  // namespace pauta::lab
