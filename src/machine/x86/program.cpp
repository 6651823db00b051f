#include "machine/x86/program.h"

#include "machine/common/describe.h"
#include "machine/x86/monitor.h"
#include "machine/x86/verifier.h"
#include "support/text.h"

namespace pauta::x86 {

std::string Program::instruction_text(CodeAddress address) const {
  std::string text;
  for (const char c : assembly.text(code[address].text)) {
    const bool is_blank = c == ' ' || c == '\t' || c == '\n';
    if (!is_blank || !text.ends_with(' ')) text += is_blank ? ' ' : c;
  }
  return text;
}

std::unique_ptr<Machine> Program::start(const RunOptions& options, Console& console,
                                        Diagnostics& diagnostics) const {
  const std::optional<Call> call = call_for(*this, options, diagnostics);
  return call ? std::make_unique<Processor>(*this, *call, console) : nullptr;
}

void Program::verify(Diagnostics& diagnostics) const {
  for (const Finding& finding : verify_code(*this)) diagnostics.add(describe(*this, finding));
}

std::unique_ptr<pauta::Monitor> Program::watch(const RunOptions& options, Console& console,
                                               Diagnostics& diagnostics) const {
  const std::optional<Call> call = call_for(*this, options, diagnostics);
  return call ? std::make_unique<Monitor>(*this, *call, console) : nullptr;
}

bool Program::needs_call() const { return default_function(*this) == nullptr; }

}  // namespace pauta::x86
