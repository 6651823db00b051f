// TAM code as text, laid out as Watt and Brown's disassembler does it.
#pragma once

#include <span>
#include <string>

#include "machine/tam/instructions.h"

namespace pauta::tam {

// As the book writes it: "LOAD(1) 3[LB]".
std::string text_of(const Instruction& instruction);

// One numbered line an instruction, in columns.
std::string listing_of(std::span<const Instruction> code);

}  // namespace pauta::tam
