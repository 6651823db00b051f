#include "machine/tam/object_file.h"

#include <fmt/core.h>

#include <algorithm>

#include "machine/tam/detection.h"
#include "machine/tam/program.h"
#include "support/text.h"

namespace pauta::tam {
namespace {

constexpr std::size_t field_bytes = 4;
constexpr std::size_t instruction_bytes = 4 * field_bytes;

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

// Empty if there are errors.
std::vector<Fields> fields_of(std::string_view bytes, Diagnostics& diagnostics) {
  const std::size_t count = bytes.size() / instruction_bytes;
  if (!is_mostly_instructions(bytes) || (count > 0 && !is_object(bytes))) {
    diagnostics.error("foreign-object"_code, {},
                      "this is not a TAM object file: its bytes are not TAM instructions",
                      "each instruction is four big-endian 32-bit integers: op, r, n and d");
    return {};
  }
  if (count == 0 || bytes.size() % instruction_bytes != 0) {
    const auto rest = static_cast<std::int64_t>(bytes.size() % instruction_bytes);
    diagnostics.error("truncated-object"_code, {},
                      fmt::format("the object file is truncated: instruction {} has {} of its {}",
                                  count, count_of(rest, "byte"), instruction_bytes),
                      "compile it again; the compiler must close the file before it exits");
    return {};
  }
  if (count > code_store_size) {
    report_full_code_store({}, diagnostics);
    return {};
  }

  std::vector<Fields> file(count);
  for (std::size_t address = 0; address < count; ++address)
    file[address] = fields_at(bytes, address);
  return file;
}

}  // namespace

std::string write_object(std::span<const Instruction> code, TamFormat format) {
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

std::vector<TamFormat> sound_formats(std::string_view bytes, const CodeOptions& options) {
  Diagnostics ignored;
  const std::vector<Fields> file = fields_of(bytes, ignored);
  if (file.empty()) return {};
  return faultless_formats(file, PrimitiveTable(options.primitives));
}

std::unique_ptr<pauta::Program> read_object(const std::string& name, std::string_view bytes,
                                            const CodeOptions& options, Diagnostics& diagnostics) {
  const std::vector<Fields> file = fields_of(bytes, diagnostics);
  if (file.empty()) return nullptr;
  auto program = std::make_unique<Program>();
  program->primitives = PrimitiveTable(options.primitives);
  const std::optional<TamFormat> format =
      options.tam_format ? options.tam_format
                         : detect_format(file, program->primitives, diagnostics);
  if (!format) return nullptr;
  for (const Fields& fields : file) program->code.push_back(decode(fields, *format));
  program->source = Source(name, program->listing());
  for (int line = 1; line <= static_cast<int>(file.size()); ++line) {
    Span span = program->source.line_span(line);
    const std::string_view text = program->source.text(span);
    span.end = span.begin + static_cast<std::uint32_t>(text.find_last_not_of(' ') + 1);
    span.begin += static_cast<std::uint32_t>(text.find_first_not_of("0123456789: "));
    program->origins.add_instruction(span);
  }
  return program;
}

}  // namespace pauta::tam
