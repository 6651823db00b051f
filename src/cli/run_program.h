// Runs a program on pauta's standard streams, for `run` and `textvm`.
#pragma once

#include <optional>

#include "cli/program_file.h"
#include "engine/engine.h"

namespace pauta::cli {

// Without a dialogue, it depends on whether the input is a terminal.
Exit run_program(const ProgramFile& file, const engine::Settings& settings,
                 std::optional<Dialogue> dialogue = {});

// Declares --max-steps, --mem and --call.
void declare_run_options(Options& options, std::uint64_t& max_steps, RunOptions& run);

}  // namespace pauta::cli
