#include "machine/mapl/listing.h"

#include <charconv>

#include "machine/mapl/reals.h"

namespace pauta::mapl {

void append_number(std::string& text, int number) {
  char digits[12];
  const char* end = std::to_chars(digits, digits + sizeof digits, number).ptr;
  text.append(digits, static_cast<std::size_t>(end - digits));
}

void append_instruction(std::string& text, const Program& program, const Instruction& instruction) {
  text += mnemonic_of(instruction);
  const Operand operand = info(instruction.op).operand;
  if (operand != Operand::none) text += ' ';
  switch (operand) {
    case Operand::none: break;
    case Operand::byte:
    case Operand::integer:
    case Operand::address: append_number(text, instruction.operand); break;
    case Operand::real: text += real_literal(instruction.real()); break;
    case Operand::bp: text += "bp"; break;
    case Operand::label: text += program.label(instruction.label()).name; break;
    case Operand::sizes:
      append_number(text, instruction.sizes().result);
      append_number(text += ", ", instruction.sizes().locals);
      append_number(text += ", ", instruction.sizes().parameters);
      break;
  }
}

std::string write_listing(const Program& program) {
  constexpr std::size_t typical_line = 10;
  const Annotations& annotations = program.annotations;
  std::string text;
  text.reserve(annotations.text.size() + program.code.size() * typical_line);
  CodeAddress next = 0;
  const auto write_code_before = [&](CodeAddress end) {
    for (; next < end; ++next) {
      append_instruction(text += '\t', program, program.code[next]);
      text += '\n';
    }
  };
  std::uint32_t written = 0;
  for (const Annotations::Piece& piece : annotations.pieces) {
    write_code_before(piece.before);
    text.append(annotations.text, written, piece.end - written);
    written = piece.end;
  }
  write_code_before(program.size());
  return text;
}

}  // namespace pauta::mapl
