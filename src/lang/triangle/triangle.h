// Triangle, the language of Watt and Brown's Programming Language Processors in Java.
#pragma once

#include <memory>

#include "course/course.h"
#include "lang/common/purpose.h"
#include "lang/triangle/tree.h"
#include "machine/common/program.h"

namespace pauta::triangle {

int resemblance(const Source& text);

// Parses and checks. False if there are errors.
bool analyse(const Source& text, const Course& course, Tree& tree, Diagnostics& diagnostics);

// A TAM program, or null if there are errors.
std::unique_ptr<Program> compile(const Source& text, const Course& course, const Purpose&,
                                 Diagnostics& diagnostics);

}  // namespace pauta::triangle
