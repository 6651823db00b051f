// A libFuzzer target for the language or machine named by PAUTA_FUZZ_LANG: whatever loads is
// listed, checked, and run for a while on every engine.
#include <cstdint>

#include "engine/engine.h"
#include "lab/check.h"
#include "lab/load.h"
#include "machine/common/describe.h"
#include "support/render.h"

namespace pauta {
namespace {

constexpr std::uint64_t steps = 3000;

Console console_with_input() { return {Input("3\n-4\nword\n2.5\n"), Output::discarded()}; }

void exercise(const Program& program, const RunOptions& options, Diagnostics& diagnostics) {
  Console watched = console_with_input();
  lab::check(program, {false, steps, options}, watched, diagnostics);
  for (const auto engine : {engine::Engine::exact, engine::Engine::fast, engine::Engine::native}) {
    Console console = console_with_input();
    const auto outcome = engine::run(program, {engine, steps, options}, console, diagnostics);
    if (outcome && outcome->stop.kind != Stop::Kind::halted) {
      diagnostics.add(describe(program, outcome->stop, steps));
    }
  }
}

void fuzz(std::string_view bytes) {
  Diagnostics diagnostics;
  // Without a language, the file is told by its content.
  const lab::Loaded loaded = lab::load("input.txt", bytes, {PAUTA_FUZZ_LANG}, diagnostics);
  if (loaded.program) {
    loaded.program->listing();
    loaded.program->object_file({});
    exercise(*loaded.program, {}, diagnostics);
    if (loaded.machine->name == "x86") {
      for (const char* call : {"f1 3", "f1 3 -4", "f1 [1,2,3] 2", "f2 5 [7,8] 1"}) {
        exercise(*loaded.program, {{}, call}, diagnostics);
      }
    }
  }
  render(diagnostics);
}

}  // namespace
}  // namespace pauta

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  pauta::fuzz({reinterpret_cast<const char*>(data), size});
  return 0;
}
