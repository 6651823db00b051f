// The command with which a student tests a compiler against the course that it was marked on.
#pragma once

#include <string>

#include "course/course.h"

namespace pauta::lab {

// "pauta test --course cmm --with for". If flags can't say all of the course, the command names the
// teacher's `file` instead.
std::string test_command_for(const Course& course, const std::string& file);

}  // namespace pauta::lab
