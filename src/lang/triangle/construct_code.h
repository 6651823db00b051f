// What the steps of a construct's code mean on TAM: the instruction that each is, and what it does
// to the stack. The verifier of course files and the code generator both follow the stack with
// this.
#pragma once

#include "course/expansion.h"
#include "lang/triangle/types.h"
#include "machine/tam/primitive_table.h"

namespace pauta::triangle {

TypeId type_of_sort(Sort sort, TypeId generic);
// The types that T may be.
std::vector<TypeId> types_for(const Construct& construct);

// What is wrong with a template, and where in its file.
struct CodeMistake {
  Code code;
  Span span;
  std::string message;
  std::string hint;
};

struct CheckedCode {
  // By step: its instruction, if it is one, and the words that the template has on the stack
  // before it.
  std::vector<tam::Instruction> instructions;
  std::vector<tam::Word> heights;
  std::optional<CodeMistake> mistake;
};

CheckedCode check_code(const Construct& construct, const Expansion& expansion, TypeId generic,
                       const CodeOptions& options);

}  // namespace pauta::triangle
