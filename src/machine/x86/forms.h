// Which operands go with which mnemonic. It refuses what GNU as refuses, and says why.
#pragma once

#include <optional>
#include <span>

#include "machine/x86/instructions.h"
#include "support/diagnostics.h"

namespace pauta::x86 {

// The instruction written at `text`; nothing, with an error, if there is none such.
std::optional<Instruction> fit_operands(const Spelling& spelling, std::span<const Operand> operands,
                                        Span text, Diagnostics& diagnostics);

}  // namespace pauta::x86
