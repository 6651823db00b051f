// TAM code as text, laid out as Watt and Brown's disassembler does it.
#pragma once

#include <span>
#include <string>

#include "machine/tam/primitive_table.h"

namespace pauta::tam {

// As the book writes it: "LOAD(1) 3[LB]".
std::string text_of(const Instruction& instruction, const PrimitiveTable& primitives);

// One numbered line an instruction, in columns.
std::string listing_of(std::span<const Instruction> code, const PrimitiveTable& primitives);

}  // namespace pauta::tam
