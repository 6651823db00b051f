#include "machine/mapl/program.h"

#include <fmt/core.h>

#include "machine/mapl/exact.h"
#include "machine/mapl/findings.h"
#include "machine/mapl/listing.h"
#include "machine/mapl/monitor.h"

namespace pauta::mapl {

std::string Program::instruction_text(CodeAddress address) const {
  std::string text;
  append_instruction(text, *this, code[address]);
  return text;
}

std::string Program::listing() const {
  return compiled ? write_listing(*this) : std::string(source.text());
}

bool Program::can_run(Diagnostics& diagnostics) const {
  if (size() <= max_instructions) return true;
  diagnostics.error("code-size"_code, origins.of(max_instructions).span,
                    fmt::format("the program has {} instructions, and MAPL's limit is {}", size(),
                                max_instructions),
                    "a return address must fit in an integer");
  return false;
}

int Program::globals_size() const {
  if (symbols.globals.empty()) return 0;
  const Variable& last = symbols.globals.back();
  return last.offset + symbols.types[last.type].size;
}

std::optional<int> Program::memory_for(const RunOptions& options, Diagnostics& diagnostics) const {
  if (!can_run(diagnostics) || !takes_no_call(options, diagnostics)) return std::nullopt;
  const int memory = options.memory.value_or(memory_size);
  if (memory < min_memory || memory > max_memory) {
    diagnostics.error("memory-size"_code, {},
                      fmt::format("--mem is {}, but MAPL's memory is from {} to {} bytes", memory,
                                  min_memory, max_memory));
  } else if (memory < stack_limit()) {
    diagnostics.error(
        "memory-size"_code, {},
        fmt::format("--mem is {}, but the globals alone take {} bytes", memory, stack_limit()));
  } else {
    return memory;
  }
  return std::nullopt;
}

std::unique_ptr<Machine> Program::start(const RunOptions& options, Console& console,
                                        Diagnostics& diagnostics) const {
  const std::optional<int> memory = memory_for(options, diagnostics);
  if (!memory) return nullptr;
  return std::make_unique<ExactMachine>(*this, *memory, console);
}

void Program::verify(Diagnostics& diagnostics) const { report_static_findings(*this, diagnostics); }

std::unique_ptr<Monitor> Program::watch(const RunOptions& options, Console& console,
                                        Diagnostics& diagnostics) const {
  const std::optional<int> memory = memory_for(options, diagnostics);
  if (!memory) return nullptr;
  return std::make_unique<MaplMonitor>(*this, *memory, console);
}

}  // namespace pauta::mapl
