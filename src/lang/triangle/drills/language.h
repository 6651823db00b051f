// The row of the table of languages. It stands here since it names both the compiler and the
// drills.
#pragma once

#include "lang/common/language.h"

namespace pauta::triangle {

Language language();

}  // namespace pauta::triangle
