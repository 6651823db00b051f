#include "lang/common/trial_run.h"

namespace pauta {

TrialRun trial_run(const Program& program, std::uint64_t steps) {
  Diagnostics refusal(program.source);
  Console console{Input(""), Output::discarded()};
  const std::unique_ptr<Monitor> monitor = program.watch({}, console, refusal);
  if (!monitor) return {false, Fault{refusal.all().front().code, refusal.all().front().message}};
  const Stop stop = monitor->run(steps);
  const bool ended = stop.kind == Stop::Kind::halted;
  if (!monitor->findings().empty()) {
    return {ended, monitor->findings().front().what, monitor->findings().front().at};
  }
  if (stop.kind == Stop::Kind::faulted) return {false, stop.fault, stop.at};
  return {ended};
}

}  // namespace pauta
