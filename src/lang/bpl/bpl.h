// BPL, the language of the systems course at the Federal University of Goiás.
#pragma once

#include <memory>

#include "course/course.h"
#include "lang/common/purpose.h"
#include "machine/common/program.h"

namespace pauta::bpl {

int resemblance(const Source& text);

// An x86-64 program, or null if there are errors.
std::unique_ptr<Program> compile(const Source& text, const Course& course, const Purpose& purpose,
                                 Diagnostics& diagnostics);

}  // namespace pauta::bpl
