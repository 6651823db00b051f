// A program for the Triangle Abstract Machine.
#pragma once

#include <optional>
#include <vector>

#include "machine/common/program.h"
#include "machine/tam/instructions.h"
#include "machine/tam/primitive_table.h"

namespace pauta::tam {

class Program : public pauta::Program {
 public:
  CodeAddress size() const override { return static_cast<CodeAddress>(code.size()); }
  std::string instruction_text(CodeAddress address) const override;
  NormalForm normal_form(CodeAddress address) const override;
  std::string listing() const override;
  std::string object_file(const CodeOptions& options) const override;
  std::unique_ptr<Machine> start(const RunOptions& options, Console& console,
                                 Diagnostics& diagnostics) const override;
  void verify(Diagnostics& diagnostics) const override;
  std::unique_ptr<pauta::Monitor> watch(const RunOptions& options, Console& console,
                                        Diagnostics& diagnostics) const override;

  // From one to code_store_size instructions.
  std::vector<Instruction> code;
  PrimitiveTable primitives;
};

// The size of the data store that `options` ask for; nothing, with an error, if they do not fit
// TAM.
std::optional<Word> data_store_size(const RunOptions& options, Diagnostics& diagnostics);

// Reports that the code store has no room for what stands at `place`.
void report_full_code_store(std::optional<Span> place, Diagnostics& diagnostics);

}  // namespace pauta::tam
