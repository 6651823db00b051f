// The faults of the MAPL machine, worded once for every engine.
#pragma once

#include "machine/common/machine.h"

namespace pauta::mapl::faults {

Fault zero_divisor();
Fault outside_memory(int address, int memory_size);
Fault stack_empty();
Fault stack_full(int memory_size);
Fault return_outside_code(int address);

}  // namespace pauta::mapl::faults
