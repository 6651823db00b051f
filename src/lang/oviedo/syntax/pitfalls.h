// What beginners bring to all of Oviedo's languages. Each syntax has rows of its own, which come
// before these.
#pragma once

#include "lang/oviedo/syntax.h"

namespace pauta::oviedo {

Pitfalls pitfalls_of(const Syntax& syntax, const Course& course);

}  // namespace pauta::oviedo
