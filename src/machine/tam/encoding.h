// One instruction as the four numbers of an object file, in each of the three encodings.
#pragma once

#include "machine/common/program.h"
#include "machine/tam/instructions.h"

namespace pauta::tam {

struct Fields {
  Word op, r, n, d;
};

Fields encode(const Instruction& instruction, TamFormat format);
// Fields that make no sense give Op::unknown, which is a fault only if it is reached.
Instruction decode(Fields fields, TamFormat format);

// Whether an instruction is a CALL of some address from PB, whatever may be there.
constexpr bool calls_from_pb(const Instruction& instruction) {
  return instruction.op == Op::call && instruction.r == Register::pb;
}

}  // namespace pauta::tam
