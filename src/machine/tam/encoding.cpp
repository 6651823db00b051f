#include "machine/tam/encoding.h"

namespace pauta::tam {
namespace {

struct Numbering {
  // How far the numbers of PUSH to HALT, and of the primitives, lie below the classic ones.
  Word late_ops_lower_by;
  Word primitives_lower_by;
};

constexpr Numbering numbering_of(TamFormat format) {
  switch (format) {
    case TamFormat::gradle: return {1, 1};
    case TamFormat::stirling: return {0, 1};
    case TamFormat::classic: break;
  }
  return {0, 0};
}

constexpr Word number_of(Op op) { return static_cast<Word>(op); }
constexpr Word number_of(Register r) { return static_cast<Word>(r); }

Word add_wrapping(Word a, Word b) { return static_cast<Word>(std::int64_t{a} + b); }

}  // namespace

Fields encode(const Instruction& instruction, TamFormat format) {
  const Numbering numbering = numbering_of(format);
  Fields fields{number_of(instruction.op), number_of(instruction.r), instruction.n, instruction.d};
  // Where 9 is an operation, 15 is the number that none has.
  if (instruction.op == Op::unknown && numbering.late_ops_lower_by > 0) {
    fields.op = number_of(Op::halt);
  }
  if (instruction.op > Op::unknown) fields.op -= numbering.late_ops_lower_by;
  if (instruction.r == Register::pb)
    fields.d = add_wrapping(fields.d, -numbering.primitives_lower_by);
  // A primitive never looks at its static link, so the later editions leave it out.
  if (calls_from_pb(instruction) && instruction.d > 0 && format != TamFormat::classic) fields.n = 0;
  return fields;
}

Instruction decode(Fields fields, TamFormat format) {
  const Numbering numbering = numbering_of(format);
  const auto within = [](Word value, Word last) { return value >= 0 && value <= last; };
  const Word shift = fields.op >= number_of(Op::unknown) ? numbering.late_ops_lower_by : 0;
  if (!within(fields.op, number_of(Op::halt) - shift)) return {Op::unknown};

  Instruction instruction{static_cast<Op>(fields.op + shift)};
  const OpInfo& form = info(instruction.op);
  if (form.operand != Operand::none) instruction.d = fields.d;
  if (form.operand == Operand::data_address || form.operand == Operand::code_address) {
    if (!within(fields.r, number_of(Register::cp))) return {Op::unknown};
    instruction.r = static_cast<Register>(fields.r);
  }
  if (instruction.r == Register::pb) {
    instruction.d = add_wrapping(instruction.d, numbering.primitives_lower_by);
  }
  if (calls_from_pb(instruction) && instruction.d > 0) {
    instruction.n = number_of(Register::sb);
  } else if (form.count != Count::none) {
    const Word last = form.count == Count::number ? largest_value : number_of(Register::cp);
    if (!within(fields.n, last)) return {Op::unknown};
    instruction.n = fields.n;
  }
  return instruction;
}

}  // namespace pauta::tam
