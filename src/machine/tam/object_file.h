// TAM object files: four big-endian 32-bit fields an instruction, in the classic encoding or in
// that of the Gradle edition, which numbers operations and primitives without gaps.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "machine/common/program.h"
#include "machine/tam/instructions.h"

namespace pauta::tam {

std::string write_object(std::span<const Instruction> code, ObjectOptions::TamFormat format);

// Whether the bytes start as an object file does, in either encoding.
bool is_object(std::string_view bytes);

// The program's source is its own listing. Null if there are errors.
std::unique_ptr<pauta::Program> read_object(const std::string& name, std::string_view bytes,
                                            Diagnostics& diagnostics);

}  // namespace pauta::tam
