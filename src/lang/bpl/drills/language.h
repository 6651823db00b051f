// The row of the table of languages. It stands here since it names both the compiler and the
// drills.
#pragma once

#include "lang/common/language.h"

namespace pauta::bpl {

Language language();

}  // namespace pauta::bpl
