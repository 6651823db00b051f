#include "lab/check/check.h"

#include <algorithm>

#include "machine/common/describe.h"

namespace pauta::lab {
namespace {

// Once something is wrong, a loop that doesn't end is probably its consequence, and not worth
// waiting for.
Stop run_while_useful(Monitor& monitor, std::uint64_t max_steps, bool known_wrong) {
  constexpr std::uint64_t stretch = 2'000'000;
  for (;;) {
    const bool wrong = known_wrong || !monitor.findings().empty();
    Stop stop = monitor.run(std::min(stretch, max_steps - monitor.steps()));
    if (stop.kind != Stop::Kind::out_of_steps || monitor.steps() >= max_steps || wrong) return stop;
  }
}

// What reading the program said about the same place, if anything.
const Diagnostic* found_by_reading(const Diagnostic& finding, const std::vector<Diagnostic>& read) {
  const auto same = std::find_if(read.begin(), read.end(), [&](const Diagnostic& other) {
    return other.severity != Severity::note && other.place.span == finding.place.span;
  });
  return same == read.end() ? nullptr : &*same;
}

}  // namespace

bool check(const Program& program, const CheckOptions& options, Console& console,
           Diagnostics& diagnostics) {
  program.verify(diagnostics);
  diagnostics.sort();
  if (options.static_only || diagnostics.full()) return true;
  if (program.needs_call() && options.run.call.empty()) {
    diagnostics.note("not-run"_code, {}, "the code was read, but not run",
                     "to watch a run, name a function and its arguments: --call 'f1 3 [1,2]'");
    return true;
  }
  const std::unique_ptr<Monitor> monitor = program.watch(options.run, console, diagnostics);
  if (!monitor) return false;

  const std::vector<Diagnostic> read = diagnostics.all();
  const Stop stop = run_while_useful(*monitor, options.max_steps, diagnostics.has_errors());
  for (const Finding& finding : monitor->findings()) {
    Diagnostic described = describe(program, finding);
    if (found_by_reading(described, read) == nullptr) diagnostics.add(std::move(described));
  }
  if (stop.kind == Stop::Kind::halted || diagnostics.has_errors()) return true;
  if (stop.kind == Stop::Kind::faulted || monitor->steps() >= options.max_steps) {
    diagnostics.add(describe(program, stop, options.max_steps));
  }
  return true;
}

}  // namespace pauta::lab
