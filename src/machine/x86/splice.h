// Mends another compiler's x86-64 code, and splices pauta's instructions into it.
#pragma once

#include "machine/common/splice.h"

namespace pauta::x86 {

extern const Splicing splicing;

}  // namespace pauta::x86
