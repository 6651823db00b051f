#include "lab/symptoms.h"

#include <algorithm>

namespace pauta::lab {
namespace {

// How soon the stack fills depends on the translation.
bool overflows(const WatchedRun& run) {
  return run.stop().kind == Stop::Kind::faulted && run.stop().fault.code == "stack-overflow"_code;
}

// Whether the run ended where every right translation's would.
bool is_complete(const WatchedRun& run) {
  return run.stop().kind != Stop::Kind::out_of_steps && !overflows(run);
}

bool has_found(const WatchedRun& run, Code code) {
  const std::vector<Finding>& findings = run.monitor().findings();
  return std::any_of(findings.begin(), findings.end(),
                     [&](const Finding& finding) { return finding.what.code == code; });
}

}  // namespace

bool goes_astray(const WatchedRun& ours) { return has_found(ours, "index-out-of-range"_code); }

const Finding* first_own_finding(const WatchedRun& ours, const WatchedRun& theirs) {
  if (goes_astray(ours) || overflows(ours)) return nullptr;
  for (const Finding& finding : theirs.monitor().findings()) {
    // Without symbols, a monitor speaks of an unset word or value where ours names a variable.
    const bool inherited =
        finding.what.code.name.starts_with("unset-") && has_found(ours, "unset-variable"_code);
    if (finding.severity != Severity::note && !inherited) return &finding;
  }
  return nullptr;
}

bool prints_otherwise(const WatchedRun& ours, std::string_view their_output) {
  const std::string& expected = ours.output().text();
  return !expected.starts_with(their_output) &&
         (is_complete(ours) || !their_output.starts_with(expected));
}

std::optional<Symptom> symptom_of(const WatchedRun& ours, const WatchedRun& theirs) {
  using Kind = Discrepancy::Kind;
  if (prints_otherwise(ours, theirs.output().text())) return Symptom{Kind::wrong_output};
  const bool falls_short = theirs.output().size() < ours.output().size();
  const Stop& stop = theirs.stop();
  if (stop.kind == Stop::Kind::out_of_steps) {
    return is_complete(ours) ? std::optional(Symptom{Kind::hang}) : std::nullopt;
  }
  if (stop.kind == Stop::Kind::halted) {
    return falls_short ? std::optional(Symptom{Kind::wrong_output}) : std::nullopt;
  }
  const bool shared = overflows(ours) ? overflows(theirs) : !falls_short;
  if (ours.stop().kind != Stop::Kind::halted && shared) return std::nullopt;
  return Symptom{Kind::crash, Finding{Severity::error, stop.fault, stop.at, stop.calls,
                                      theirs.monitor().steps()}};
}

}  // namespace pauta::lab
