// A MAPL program, compiled or read.
#pragma once

#include <string>
#include <vector>

#include "machine/common/program.h"
#include "machine/mapl/instructions.h"

namespace pauta::mapl {

inline constexpr int min_memory = 512;
inline constexpr int default_memory = 1024;
inline constexpr int max_memory = 16384;
// A return address is an integer.
inline constexpr CodeAddress max_instructions = 32767;
// The return address and the saved BP, which lie between a frame's locals and its parameters.
inline constexpr int link_bytes = 4;

struct LabelInfo {
  std::string name;
  CodeAddress address = 0;
  Span definition;
};

// The lines of a compiled program's listing that aren't instructions: directives and labels.
struct Annotations {
  // The text up to `end` stands before the instruction `before`.
  struct Piece {
    CodeAddress before;
    std::uint32_t end;
  };
  std::string text;
  std::vector<Piece> pieces;
};

// What a #func directive and those after it say, in code that was read.
struct FunctionDirective {
  std::string name;
  Span span;
  // Each is known only if the directives mention it.
  std::optional<int> result_size;
  std::optional<int> locals_size;
  std::optional<int> parameters_size;
};

class Program final : public pauta::Program {
 public:
  CodeAddress size() const override { return static_cast<CodeAddress>(code.size()); }
  std::string instruction_text(CodeAddress address) const override;
  NormalForm normal_form(CodeAddress address) const override;
  std::string listing() const override;
  bool can_run(Diagnostics& diagnostics) const override;
  std::unique_ptr<Machine> start(const RunOptions& options, Console& console,
                                 Diagnostics& diagnostics) const override;
  void verify(Diagnostics& diagnostics) const override;
  std::unique_ptr<Monitor> watch(const RunOptions& options, Console& console,
                                 Diagnostics& diagnostics) const override;

  const LabelInfo& label(Label id) const { return labels[static_cast<std::size_t>(id)]; }
  // Where a jump or a call goes; size() is the end of the code.
  CodeAddress target(const Instruction& instruction) const {
    return label(instruction.label()).address;
  }
  // The bytes that the declared globals take.
  int globals_size() const;
  // The lowest value of SP. TextVM lets the stack run over the globals; where pauta itself laid
  // them out, that is a full stack instead of a wrong result.
  int stack_limit() const { return compiled ? globals_size() : 0; }
  // The memory for a run. Nothing, with an error, if the program can't run with these options.
  std::optional<int> memory_for(const RunOptions& options, Diagnostics& diagnostics) const;

  std::vector<Instruction> code;
  std::vector<LabelInfo> labels;
  int memory_size = default_memory;
  Annotations annotations;
  std::vector<FunctionDirective> function_directives;
};

}  // namespace pauta::mapl
