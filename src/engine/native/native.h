// The native engine: it compiles each function of the IR to x86-64 at its first call.
#pragma once

#include <optional>

#include "engine/ir/runtime.h"

namespace pauta::engine {

// Nothing, and nothing has run, if the system refuses executable memory.
std::optional<Ending> run_native(const Module& module, Runtime& runtime, bool may_use_avx2);

}  // namespace pauta::engine
