#include "machine/tam/listing.h"

#include <fmt/core.h>

namespace pauta::tam {
namespace {

std::string count_text(const Instruction& instruction, const PrimitiveTable& primitives) {
  const Count count = info(instruction.op).count;
  if (count == Count::none || primitives.called_by(instruction)) return "";
  if (count == Count::number) return fmt::format("({})", instruction.n);
  return fmt::format("({})", name_of(static_cast<Register>(instruction.n)));
}

std::string operand_text(const Instruction& instruction, const PrimitiveTable& primitives) {
  if (const auto called = primitives.called_by(instruction))
    return std::string(primitives[*called].name);
  switch (info(instruction.op).operand) {
    case Operand::none: return "";
    case Operand::number: return std::to_string(instruction.d);
    default: return fmt::format("{}[{}]", instruction.d, name_of(instruction.r));
  }
}

}  // namespace

std::string text_of(const Instruction& instruction, const PrimitiveTable& primitives) {
  const std::string operand = operand_text(instruction, primitives);
  return fmt::format("{}{}{}{}", info(instruction.op).mnemonic, count_text(instruction, primitives),
                     operand.empty() ? "" : " ", operand);
}

// The trailing spaces are the original's, so that a diff against its listing is empty.
std::string listing_of(std::span<const Instruction> code, const PrimitiveTable& primitives) {
  std::string text;
  for (std::size_t address = 0; address < code.size(); ++address) {
    const Instruction& instruction = code[address];
    const std::string count = count_text(instruction, primitives),
                      operand = operand_text(instruction, primitives);
    text += fmt::format("{}:  {:6}", address, info(instruction.op).mnemonic);
    if (!count.empty() || !operand.empty()) text += fmt::format("{:6}", count);
    text += primitives.called_by(instruction) ? fmt::format("{:8}", operand) : operand;
    text += '\n';
  }
  return text;
}

}  // namespace pauta::tam
