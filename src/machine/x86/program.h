// An x86-64 program: functions that a C caller would link to.
#pragma once

#include <cstdint>
#include <deque>
#include <vector>

#include "machine/common/program.h"
#include "machine/x86/addresses.h"
#include "machine/x86/instructions.h"

namespace pauta::x86 {

class Program : public pauta::Program {
 public:
  CodeAddress size() const override { return static_cast<CodeAddress>(code.size()); }
  std::string instruction_text(CodeAddress address) const override;
  NormalForm normal_form(CodeAddress address) const override;
  std::string listing() const override { return std::string(assembly.text()); }
  std::unique_ptr<Machine> start(const RunOptions& options, Console& console,
                                 Diagnostics& diagnostics) const override;
  void verify(Diagnostics& diagnostics) const override;
  std::unique_ptr<pauta::Monitor> watch(const RunOptions& options, Console& console,
                                        Diagnostics& diagnostics) const override;
  bool needs_call() const override;

  // The same as `source`, unless the program was compiled.
  Source assembly;
  std::deque<Instruction> code;
  // The bytes of .rodata, and of .data and .bss.
  std::vector<std::uint8_t> constants;
  std::vector<std::uint8_t> data;
  // The labels of the functions that lack a .globl.
  std::vector<Span> unexported;
  // It has an .ident, as a C compiler's output does.
  bool from_c_compiler = false;
};

}  // namespace pauta::x86
