// The threaded interpreter: it runs the IR on any CPU.
#pragma once

#include "engine/ir/runtime.h"

namespace pauta::engine {

Ending interpret(const Module& module, Runtime& runtime);

}  // namespace pauta::engine
