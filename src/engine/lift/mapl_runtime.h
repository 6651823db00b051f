// The services and faults of lifted MAPL code.
#pragma once

#include <memory>

#include "engine/ir/runtime.h"
#include "machine/mapl/program.h"

namespace pauta::engine {

enum class MaplService : std::uint32_t { inb, ini, inf, outb, outi, outf };

std::unique_ptr<Runtime> make_runtime(const mapl::Program& program, const Module& module,
                                      Console& console, std::uint64_t max_steps);

}  // namespace pauta::engine
