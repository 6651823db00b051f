// From a text in one of Oviedo's languages to a MAPL program.
#pragma once

#include <memory>

#include "lang/oviedo/tree.h"

namespace pauta::oviedo {

// The tree, with its names bound and its types inferred, as far as its errors allow.
Tree analyse(const Source& text, const Syntax& syntax, const Course& course, const Purpose& purpose,
             Diagnostics& diagnostics);

// Null if there are errors.
std::unique_ptr<Program> compile(const Source& text, const Syntax& syntax, const Course& course,
                                 const Purpose& purpose, Diagnostics& diagnostics);

}  // namespace pauta::oviedo
