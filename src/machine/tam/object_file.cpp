#include "machine/tam/object_file.h"

#include <fmt/core.h>

#include <algorithm>

#include "machine/tam/program.h"
#include "support/text.h"

namespace pauta::tam {
namespace {

using Format = ObjectOptions::TamFormat;

constexpr std::size_t field_bytes = 4;
constexpr std::size_t instruction_bytes = 4 * field_bytes;

struct Fields {
  Word op, r, n, d;
};

constexpr Word number_of(Op op) { return static_cast<Word>(op); }
constexpr Word number_of(Register r) { return static_cast<Word>(r); }

Fields fields_at(std::string_view bytes, std::size_t address) {
  const auto field = [&](std::size_t index) {
    std::uint32_t value = 0;
    for (const char byte :
         bytes.substr(address * instruction_bytes + index * field_bytes, field_bytes)) {
      value = value << 8 | static_cast<unsigned char>(byte);
    }
    return static_cast<Word>(value);
  };
  return {field(0), field(1), field(2), field(3)};
}

Word add_wrapping(Word a, Word b) { return static_cast<Word>(std::int64_t{a} + b); }

Fields encode(const Instruction& instruction, Format format) {
  Fields fields{number_of(instruction.op), number_of(instruction.r), instruction.n, instruction.d};
  if (format == Format::classic) return fields;
  if (instruction.op == Op::unknown) return {number_of(Op::halt), 0, 0, 0};
  if (instruction.op > Op::unknown) --fields.op;
  if (instruction.r == Register::pb) fields.d = add_wrapping(fields.d, -1);
  if (called_primitive(instruction)) fields.n = 0;
  return fields;
}

// An instruction that makes no sense is kept, since it is a fault only if it is reached.
Instruction decode(Fields fields, Format format) {
  const auto within = [](Word value, Word last) { return value >= 0 && value <= last; };
  const Word gap = format == Format::gradle && fields.op >= number_of(Op::unknown) ? 1 : 0;
  if (!within(fields.op, number_of(Op::halt) - gap)) return {Op::unknown};

  Instruction instruction{static_cast<Op>(fields.op + gap)};
  const OpInfo& form = info(instruction.op);
  if (form.operand != Operand::none) instruction.d = fields.d;
  if (form.operand == Operand::data_address || form.operand == Operand::code_address) {
    if (!within(fields.r, number_of(Register::cp))) return {Op::unknown};
    instruction.r = static_cast<Register>(fields.r);
  }
  if (format == Format::gradle && instruction.r == Register::pb) {
    instruction.d = add_wrapping(instruction.d, 1);
  }
  if (const auto called = called_primitive(instruction)) return call_of(*called);
  if (form.count != Count::none) {
    const Word last = form.count == Count::number ? largest_value : number_of(Register::cp);
    if (!within(fields.n, last)) return {Op::unknown};
    instruction.n = fields.n;
  }
  return instruction;
}

// Read in the wrong encoding, a file has unknown instructions and fields where none belong, so the
// right one is that in which more instructions come back as they were.
Format format_of(std::string_view bytes) {
  const auto fit = [&](Format format) {
    int points = 0;
    for (std::size_t address = 0; address < bytes.size() / instruction_bytes; ++address) {
      const Fields read = fields_at(bytes, address);
      const Instruction instruction = decode(read, format);
      const Fields written = encode(instruction, format);
      if (instruction.op == Op::unknown) continue;
      if (written.r == read.r && written.n == read.n && written.d == read.d) ++points;
      if (instruction.op == Op::halt && read.n == 0 && read.d == 0) ++points;
    }
    return points;
  };
  return fit(Format::gradle) > fit(Format::classic) ? Format::gradle : Format::classic;
}

// In every instruction, op, r and n are small numbers.
bool is_mostly_instructions(std::string_view bytes) {
  const std::size_t count = std::min<std::size_t>(bytes.size(), 1024) / field_bytes;
  std::size_t large = 0;
  for (std::size_t field = 0; field < count; ++field) {
    if (field % 4 != 3 && (bytes[field * field_bytes] != 0 || bytes[field * field_bytes + 2] != 0 ||
                           bytes[field * field_bytes + 1] != 0)) {
      ++large;
    }
  }
  return large * 8 <= count;
}

}  // namespace

std::string write_object(std::span<const Instruction> code, Format format) {
  std::string bytes;
  for (const Instruction& instruction : code) {
    const Fields fields = encode(instruction, format);
    for (const Word field : {fields.op, fields.r, fields.n, fields.d}) {
      for (const int shift : {24, 16, 8, 0}) bytes += static_cast<char>(field >> shift);
    }
  }
  return bytes;
}

bool is_object(std::string_view bytes) {
  return bytes.size() >= instruction_bytes && is_mostly_instructions(bytes) &&
         bytes.find_first_not_of('\0') != std::string_view::npos;
}

std::unique_ptr<pauta::Program> read_object(const std::string& name, std::string_view bytes,
                                            Diagnostics& diagnostics) {
  const std::size_t count = bytes.size() / instruction_bytes;
  if (!is_mostly_instructions(bytes) || (count > 0 && !is_object(bytes))) {
    diagnostics.error("foreign-object"_code, {},
                      "this is not a TAM object file: its bytes are not TAM instructions",
                      "each instruction is four big-endian 32-bit integers: op, r, n and d");
    return nullptr;
  }
  if (count == 0 || bytes.size() % instruction_bytes != 0) {
    const auto rest = static_cast<std::int64_t>(bytes.size() % instruction_bytes);
    diagnostics.error("truncated-object"_code, {},
                      fmt::format("the object file is truncated: instruction {} has {} of its {}",
                                  count, count_of(rest, "byte"), instruction_bytes),
                      "compile it again; the compiler must close the file before it exits");
    return nullptr;
  }
  if (count > code_store_size) {
    report_full_code_store({}, diagnostics);
    return nullptr;
  }

  auto program = std::make_unique<Program>();
  const Format format = format_of(bytes);
  for (std::size_t address = 0; address < count; ++address) {
    program->code.push_back(decode(fields_at(bytes, address), format));
  }
  program->source = Source(name, program->listing());
  for (int line = 1; line <= static_cast<int>(count); ++line) {
    Span span = program->source.line_span(line);
    const std::string_view text = program->source.text(span);
    span.end = span.begin + static_cast<std::uint32_t>(text.find_last_not_of(' ') + 1);
    span.begin += static_cast<std::uint32_t>(text.find_first_not_of("0123456789: "));
    program->origins.add_instruction(span);
  }
  return program;
}

}  // namespace pauta::tam
