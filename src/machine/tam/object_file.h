// TAM object files: four big-endian 32-bit fields an instruction, in any of the three encodings.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "machine/common/program.h"
#include "machine/tam/instructions.h"

namespace pauta::tam {

std::string write_object(std::span<const Instruction> code, TamFormat format);

// Whether the bytes start as an object file does, in any encoding.
bool is_object(std::string_view bytes);

// The encodings in which an object file's code verifies.
std::vector<TamFormat> sound_formats(std::string_view bytes, const CodeOptions& options);

// The program's source is its own listing. Null if there are errors.
std::unique_ptr<pauta::Program> read_object(const std::string& name, std::string_view bytes,
                                            const CodeOptions& options, Diagnostics& diagnostics);

}  // namespace pauta::tam
