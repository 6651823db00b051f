// Tells Oviedo's languages from each other and from other texts, by the ways in which their
// definitions and statements begin.
#pragma once

#include "lang/oviedo/syntax.h"

namespace pauta::oviedo {

// From 0 to 100.
double resemblance(const Syntax& syntax, const Source& text);

}  // namespace pauta::oviedo
