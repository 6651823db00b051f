#include "machine/tam/detection.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "machine/tam/operand_kinds.h"
#include "machine/tam/verifier.h"
#include "support/text.h"

namespace pauta::tam {
namespace {

enum class Proof { holds, fails, undecided };

// The file as one encoding has it, and what speaks against that.
struct Reading {
  TamFormat format = TamFormat::classic;
  Program program;
  // The instructions that are at fault by themselves, or by their operands.
  std::set<CodeAddress> faults;
  Proof shape = Proof::undecided;
};

using Readings = std::vector<Reading>;

bool is_faultless(const Reading& reading) {
  return reading.faults.empty() && reading.shape != Proof::fails;
}

// Whether `a` has every fault of `b`, and more.
bool is_worse(const Reading& a, const Reading& b) {
  if (a.shape == Proof::holds && b.shape == Proof::fails) return false;
  if (!std::includes(a.faults.begin(), a.faults.end(), b.faults.begin(), b.faults.end()))
    return false;
  return a.faults.size() > b.faults.size() || (a.shape == Proof::fails && b.shape == Proof::holds);
}

void drop_worse(Readings& readings) {
  std::set<TamFormat> worse;
  for (const Reading& a : readings) {
    for (const Reading& b : readings) {
      if (is_worse(a, b)) worse.insert(a.format);
    }
  }
  // If a reading's shape is undecided, each of three readings may seem worse than the next. Then
  // none is ruled out.
  if (worse.size() == readings.size()) return;
  std::erase_if(readings, [&](const Reading& reading) { return worse.count(reading.format) > 0; });
}

// Its faults so far are the numbers that the encoding has no use for.
Reading read_as(TamFormat format, std::span<const Fields> file, const PrimitiveTable& primitives) {
  Reading reading{format};
  reading.program.primitives = primitives;
  for (CodeAddress at = 0; at < file.size(); ++at) {
    const Instruction& instruction = reading.program.code.emplace_back(decode(file[at], format));
    if (instruction.op == Op::unknown || (calls_from_pb(instruction) && instruction.d == 0)) {
      reading.faults.insert(at);
    }
  }
  return reading;
}

// Only the classic tools do this. That a file passes none decides nothing, since some classic
// compilers do as the later editions do.
bool passes_sb_to_every_primitive(std::span<const Fields> file) {
  bool calls_any = false;
  for (const Fields& fields : file) {
    if (!calls_from_pb(decode(fields, TamFormat::classic))) continue;
    if (fields.n != static_cast<Word>(Register::sb)) return false;
    calls_any = true;
  }
  return calls_any;
}

// The readings that the numbers in the file allow, before the code's meaning is looked at.
Readings decodable_readings(std::span<const Fields> file, const PrimitiveTable& primitives) {
  Readings readings;
  for (const TamFormat format : {TamFormat::classic, TamFormat::gradle, TamFormat::stirling}) {
    readings.push_back(read_as(format, file, primitives));
  }
  drop_worse(readings);
  if (readings.front().format == TamFormat::classic && passes_sb_to_every_primitive(file)) {
    readings.resize(1);
  }
  return readings;
}

bool uses_spare_fields(Fields read, const Instruction& instruction, TamFormat format) {
  const Fields written = encode(instruction, format);
  return written.r != read.r || written.d != read.d ||
         (written.n != read.n && !calls_from_pb(instruction));
}

Proof prove(const Program& program) {
  const auto halts = [](const Instruction& instruction) { return instruction.op == Op::halt; };
  if (std::none_of(program.code.begin(), program.code.end(), halts)) return Proof::fails;
  for (const Finding& finding : verify_code(program)) {
    const Code code = finding.what.code;
    if (code == "unproved"_code || code == "unknown-primitive"_code) return Proof::undecided;
    if (finding.severity != Severity::note) return Proof::fails;
  }
  return Proof::holds;
}

void find_faults(Reading& reading, std::span<const Fields> file) {
  Program mended = reading.program;
  for (CodeAddress at = 0; at < file.size(); ++at) {
    Instruction& instruction = mended.code[at];
    if (uses_spare_fields(file[at], instruction, reading.format)) reading.faults.insert(at);
    // The later editions themselves write LOADI(0) for LOADI(1). That is a fault in every reading,
    // and it would hide the shape of all the rest.
    if (instruction.op == Op::loadi && instruction.n == 0) {
      instruction.n = 1;
      reading.faults.insert(at);
    }
  }
  reading.faults.merge(find_misused_operands(mended));
  reading.shape = prove(mended);
}

// A reading that means something else than the first, if there is one.
const Reading* rival_in(const Readings& readings) {
  const auto rival = std::find_if(readings.begin(), readings.end(), [&](const Reading& reading) {
    return reading.program.code != readings.front().program.code;
  });
  return rival == readings.end() ? nullptr : &*rival;
}

void report_rivals(const Reading& one, const Reading& other, Diagnostics& diagnostics) {
  CodeAddress at = 0;
  while (one.program.code[at] == other.program.code[at]) ++at;
  diagnostics.error(
      "unknown-encoding"_code, {},
      fmt::format(
          "cannot tell this object file's encoding, since it verifies in {}: instruction {} "
          "is '{}' in {} and '{}' in {}",
          is_faultless(one) && is_faultless(other) ? "two" : "none for certain", at,
          one.program.instruction_text(at), name_of(one.format), other.program.instruction_text(at),
          name_of(other.format)),
      fmt::format("name the one that your compiler writes with --tam-format {}",
                  join(tam_format_names(), "|")));
}

}  // namespace

std::optional<TamFormat> detect_format(std::span<const Fields> file,
                                       const PrimitiveTable& primitives, Diagnostics& diagnostics) {
  Readings readings = decodable_readings(file, primitives);
  if (rival_in(readings) == nullptr) return readings.front().format;

  for (Reading& reading : readings) find_faults(reading, file);
  drop_worse(readings);
  const Reading& first = readings.front();
  if (const Reading* rival = rival_in(readings)) {
    report_rivals(first, *rival, diagnostics);
    return std::nullopt;
  }
  if (!is_faultless(first)) {
    diagnostics.note("unknown-encoding"_code, {},
                     fmt::format("this object file verifies in no encoding; it is read as {}, "
                                 "since any other reading has the same faults and more",
                                 name_of(first.format)),
                     "--tam-format names the encoding");
  }
  return first.format;
}

std::vector<TamFormat> faultless_formats(std::span<const Fields> file,
                                         const PrimitiveTable& primitives) {
  std::vector<TamFormat> formats;
  for (Reading& reading : decodable_readings(file, primitives)) {
    find_faults(reading, file);
    if (is_faultless(reading)) formats.push_back(reading.format);
  }
  return formats;
}

}  // namespace pauta::tam
