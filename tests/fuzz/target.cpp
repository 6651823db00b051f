// A libFuzzer target for the language or machine named by PAUTA_FUZZ_LANG: whatever loads is
// listed, checked, and run for a while on every engine.
#include <cstdint>

#include "engine/engine.h"
#include "lab/check/check.h"
#include "lab/generate/generator.h"
#include "lab/load.h"
#include "machine/common/describe.h"
#include "support/render.h"
#include "support/text.h"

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
  lab::LoadOptions options{PAUTA_FUZZ_LANG, {PAUTA_FUZZ_COURSE}};
  for (const std::string_view feature : words_of(PAUTA_FUZZ_WITH)) {
    options.course.with.emplace_back(feature);
  }
  const std::string_view course_file = bytes.substr(0, bytes.find("\n%%\n"));
  const bool has_course_file = options.course.course == "input";
  if (has_course_file) {
    bytes.remove_prefix(std::min(bytes.size(), course_file.size() + 4));
    options.course.read = [&](const std::string&, std::string&) {
      return std::string(course_file);
    };
  }
  const lab::Loaded loaded = lab::load("input.txt", bytes, options, diagnostics);
  if (loaded.program && loaded.language != nullptr && has_course_file) {
    const lab::Generator generator(loaded.course);
    generate::Dice dice(bytes.size());
    generator.print(generator.random_program(dice, {}));
  }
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
