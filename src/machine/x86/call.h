// The call that a run makes, from the text of --call: "f1 3 [1,2,3] -7".
#pragma once

#include <cstdint>
#include <optional>
#include <variant>
#include <vector>

#include "machine/x86/program.h"

namespace pauta::x86 {

using IntArray = std::vector<std::int32_t>;
using Argument = std::variant<std::int32_t, IntArray>;

struct Call {
  const Routine* function = nullptr;
  std::vector<Argument> arguments;
};

// What is called without --call: the last function, if that takes nothing.
const Routine* default_function(const Program& program);

// Nothing, with an error, if the options don't fit the program.
std::optional<Call> call_for(const Program& program, const RunOptions& options,
                             Diagnostics& diagnostics);

}  // namespace pauta::x86
