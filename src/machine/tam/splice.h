// Mends another compiler's TAM code, and splices pauta's instructions into it.
#pragma once

#include "machine/common/splice.h"

namespace pauta::tam {

extern const Splicing splicing;

}  // namespace pauta::tam
