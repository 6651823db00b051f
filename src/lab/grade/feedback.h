// What one student's marks look like to that student, and to a CI system.
#pragma once

#include "lab/grade/result.h"

namespace pauta::lab {

// It says nothing of the teacher's suite but its score.
std::string feedback_html(const GradeResult& result);
std::string junit_xml(const GradeResult& result);

}  // namespace pauta::lab
