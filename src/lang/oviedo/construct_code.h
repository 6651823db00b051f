// The code of a construct as MAPL: its instructions, and what they do to the stack.
#pragma once

#include "course/expansion.h"
#include "lang/oviedo/tree.h"
#include "machine/mapl/instructions.h"

namespace pauta::oviedo {

struct ReadInstruction {
  // A jump lacks its label.
  mapl::Instruction instruction;
  // Why it isn't one that a template may have, if it isn't.
  std::string mistake;
};

// `generic` is what T stands for.
ReadInstruction instruction_of(const CodeStep& step, TypeId generic);

// The type that a sort of expression has on the machine, where a boolean is an int.
TypeId machine_type(Sort sort, TypeId generic);

// What a step of `construct` does to the stack, for trace_stack().
StepEffect apply_step(const Construct& construct, TypeId generic, const CodeStep& step,
                      Stack& stack);

// A stack that holds one value of the type.
Stack stack_of(TypeId type);
// "an int and the address of a real"; "nothing".
std::string describe_stack(const Stack& stack);

}  // namespace pauta::oviedo
