#include "machine/tam/program.h"

#include <fmt/core.h>

#include "machine/common/describe.h"
#include "machine/tam/listing.h"
#include "machine/tam/monitor.h"
#include "machine/tam/object_file.h"
#include "machine/tam/verifier.h"

namespace pauta::tam {

std::string Program::instruction_text(CodeAddress address) const {
  return text_of(code[address], primitives);
}

std::string Program::listing() const { return listing_of(code, primitives); }

std::string Program::object_file(const CodeOptions& options) const {
  return write_object(code, options.tam_format.value_or(TamFormat::classic));
}

std::unique_ptr<Machine> Program::start(const RunOptions& options, Console& console,
                                        Diagnostics& diagnostics) const {
  const std::optional<Word> words = data_store_size(options, diagnostics);
  if (!words) return nullptr;
  return std::make_unique<Processor>(code, primitives, initial_state(*words, console));
}

void Program::verify(Diagnostics& diagnostics) const {
  for (const Finding& finding : verify_code(*this)) diagnostics.add(describe(*this, finding));
}

std::unique_ptr<pauta::Monitor> Program::watch(const RunOptions& options, Console& console,
                                               Diagnostics& diagnostics) const {
  const std::optional<Word> words = data_store_size(options, diagnostics);
  return words ? std::make_unique<Monitor>(*this, initial_state(*words, console)) : nullptr;
}

std::optional<Word> data_store_size(const RunOptions& options, Diagnostics& diagnostics) {
  if (!takes_no_call(options, diagnostics)) return std::nullopt;
  const Word words = options.memory.value_or(default_data_store);
  if (words >= 1 && words <= largest_data_store) return words;
  diagnostics.error(
      "memory-size"_code, {},
      fmt::format("TAM's data store has from 1 to {} words, not {}", largest_data_store, words));
  return std::nullopt;
}

void report_full_code_store(std::optional<Span> place, Diagnostics& diagnostics) {
  diagnostics.error(
      "code-store-full"_code, place,
      fmt::format("the program needs more than the {} instructions that TAM's code store holds",
                  code_store_size),
      "shorten it, say by moving repeated code into a procedure");
}

}  // namespace pauta::tam
