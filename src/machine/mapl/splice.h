// Mends another compiler's MAPL code, and splices pauta's instructions into it.
#pragma once

#include "machine/common/splice.h"

namespace pauta::mapl {

extern const Splicing splicing;

}  // namespace pauta::mapl
