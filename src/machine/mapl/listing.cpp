#include "machine/mapl/listing.h"

#include <algorithm>
#include <charconv>
#include <utility>

#include "machine/mapl/reals.h"

namespace pauta::mapl {

void append_number(std::string& text, int number) {
  char digits[12];
  const char* end = std::to_chars(digits, digits + sizeof digits, number).ptr;
  text.append(digits, static_cast<std::size_t>(end - digits));
}

namespace {

// Lines of a listing, gathered in a buffer so that the text grows in large steps.
class LineWriter {
 public:
  LineWriter(std::string& text, const Program& program) : text_(text), program_(program) {}

  void add(char c) { *end_++ = c; }

  void add(const Instruction& instruction) {
    constexpr std::ptrdiff_t longest_line = 48;
    if (std::end(buffer_) - end_ < longest_line) flush();
    for (const char c : mnemonic_of(instruction)) add(c);
    const Operand operand = info(instruction.op).operand;
    if (operand != Operand::none) add(' ');
    switch (operand) {
      case Operand::none: break;
      case Operand::byte:
      case Operand::integer:
      case Operand::address: add_number("", instruction.operand); break;
      case Operand::real: flush() += real_literal(instruction.real()); break;
      case Operand::bp: end_ = std::copy_n("bp", 2, end_); break;
      case Operand::label: flush() += program_.label(instruction.label()).name; break;
      case Operand::sizes:
        add_number("", instruction.sizes().result);
        add_number(", ", instruction.sizes().locals);
        add_number(", ", instruction.sizes().parameters);
        break;
    }
  }

  std::string& flush() {
    return text_.append(buffer_, static_cast<std::size_t>(std::exchange(end_, buffer_) - buffer_));
  }

 private:
  void add_number(std::string_view before, int number) {
    for (const char c : before) add(c);
    end_ = std::to_chars(end_, std::end(buffer_), number).ptr;
  }

  std::string& text_;
  const Program& program_;
  char buffer_[1024];
  char* end_ = buffer_;
};

}  // namespace

void append_instruction(std::string& text, const Program& program, const Instruction& instruction) {
  LineWriter line(text, program);
  line.add(instruction);
  line.flush();
}

std::string write_listing(const Program& program) {
  constexpr std::size_t typical_line = 10;
  const Annotations& annotations = program.annotations;
  std::string text;
  text.reserve(annotations.text.size() + program.code.size() * typical_line);
  LineWriter lines(text, program);
  CodeAddress next = 0;
  const auto write_code_before = [&](CodeAddress end) {
    for (; next < end; ++next) {
      lines.add('\t');
      lines.add(program.code[next]);
      lines.add('\n');
    }
    lines.flush();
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
