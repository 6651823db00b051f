#include "lab/compare.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "lab/symptoms.h"
#include "lab/trial_calls.h"
#include "machine/common/describe.h"

namespace pauta::lab {
namespace {

using Kind = Discrepancy::Kind;

const Diagnostic* first_of_weight(const Diagnostics& diagnostics) {
  for (const Severity severity : {Severity::error, Severity::warning}) {
    for (const Diagnostic& diagnostic : diagnostics.all()) {
      if (diagnostic.severity == severity) return &diagnostic;
    }
  }
  return nullptr;
}

// The first instruction that ends after a place in a program's own text, or else its last.
CodeAddress instruction_near(const Program& program, Span place) {
  CodeAddress at = 0;
  while (at + 1 < program.size() && program.origins.of(at).span.end <= place.begin) ++at;
  return at;
}

class Comparer {
 public:
  Comparer(const Program& ours, const Program& theirs, Input& input, const CompareOptions& options,
           Comparison& result, Diagnostics& diagnostics)
      : ours_(ours),
        theirs_(theirs),
        input_(input),
        options_(options),
        result_(result),
        diagnostics_(diagnostics) {}

  void compare_one_run() {
    WatchedRun reference(ours_, options_.run, input_, diagnostics_);
    result_.refused = !reference;
    if (!reference) return;
    const Stop& stop = reference.run_to(options_.max_steps);
    if (std::optional<Discrepancy> found = judge(reference, options_.run))
      return add(std::move(*found));
    if (const Finding* finding = reference.first_finding()) {
      remark(describe(ours_, *finding),
             "from here on, right translations of this program may disagree");
    } else if (stop.kind == Stop::Kind::faulted) {
      remark(describe(ours_, stop, 0),
             "the program itself faults here, so nothing later was compared");
    } else if (stop.kind == Stop::Kind::out_of_steps) {
      unfinished_ = describe(ours_, stop, reference.monitor().steps());
    }
  }

  void compare_each_function() {
    for (const Routine& function : ours_.symbols.routines) {
      if (result_.discrepancies.size() == limits::errors || result_.refused) return;
      const Trial& trial = trial_of(function);
      if (trial.found) add(*trial.found);
      if (trial.compared) continue;
      diagnostics_.note(
          "not-compared"_code, function.declaration,
          fmt::format("'{}' was not compared: on every call that was tried, it faults, "
                      "uses an unset variable or doesn't end",
                      function.name),
          "give it arguments that suit it with --call");
    }
  }

  // What no run has met may still be wrong.
  void finish() {
    if (!result_.discrepancies.empty() || result_.refused) return;
    Diagnostics found(theirs_.source);
    theirs_.verify(found);
    found.sort();
    if (const Diagnostic* first = first_of_weight(found)) {
      add(bad_code(*first));
    } else if (unfinished_) {
      diagnostics_.add(*unfinished_);
    }
  }

  // For a diagnostic about their text.
  Discrepancy bad_code(const Diagnostic& evidence) {
    Discrepancy found{Kind::bad_code, evidence.message, evidence};
    if (evidence.place.span && theirs_.size() > 0) {
      found.suspect = blame().for_instruction(instruction_near(theirs_, *evidence.place.span));
    }
    return found;
  }

 private:
  // How a function fared on made-up calls.
  struct Trial {
    bool compared = false;
    bool passed = false;
    std::optional<Discrepancy> found;
  };

  const Trial& trial_of(const Routine& function) {
    const auto [entry, is_new] = trials_.try_emplace(&function);
    if (!is_new) return entry->second;
    Trial& trial = entry->second;
    const bool takes_arrays =
        std::any_of(function.parameters.begin(), function.parameters.end(),
                    [](const Variable& parameter) { return parameter.by_reference; });
    ++open_trials_;
    // Arrays are as short as will do, so that a call can be read.
    for (int length = 4; length <= (takes_arrays ? 16384 : 4) && !trial.compared; length *= 4) {
      for (const std::string& call : trial_calls(ours_, function, length)) {
        if (!trial.found && !result_.refused) try_call(call, trial);
      }
    }
    --open_trials_;
    trial.passed = trial.compared && !trial.found;
    return trial;
  }

  void try_call(const std::string& call, Trial& trial) {
    constexpr std::uint64_t trial_steps = 200'000;
    const RunOptions run{options_.run.memory, call};
    WatchedRun reference(ours_, run, input_, diagnostics_);
    result_.refused = !reference;
    if (!reference) return;
    const Stop& stop = reference.run_to(std::min(trial_steps, options_.max_steps));
    if (stop.kind != Stop::Kind::halted || reference.first_finding() != nullptr) return;
    trial.compared = true;
    trial.found = judge(reference, run);
  }

  // Runs theirs as ours has been run.
  std::optional<Discrepancy> judge(const WatchedRun& reference, const RunOptions& run) {
    ++result_.runs;
    Diagnostics refusal(theirs_.source);
    WatchedRun candidate(theirs_, run, input_, refusal);
    std::optional<Discrepancy> found;
    if (!candidate) {
      found = bad_code(*first_of_weight(refusal));
    } else if (const std::optional<Symptom> symptom = observe(reference, candidate, run)) {
      found = diagnose(*symptom, reference, candidate, run);
    }
    if (!found) return std::nullopt;
    found->call = run.call;
    found->input = std::max(reference.input(), candidate.input());
    found->expected = reference.output().text();
    found->actual = candidate.output().text();
    return found;
  }

  // The first thing that goes wrong in their run.
  std::optional<Symptom> observe(const WatchedRun& reference, WatchedRun& candidate,
                                 const RunOptions& run) {
    // A right translation may be slower than ours, but not by this much.
    const std::uint64_t patience = 50 * reference.monitor().steps() + 1'000'000;
    candidate.run_to(std::min(patience, options_.max_steps), [&] {
      return first_own_finding(reference, candidate) != nullptr ||
             prints_otherwise(reference, candidate.output().text());
    });
    if (const Finding* finding = first_own_finding(reference, candidate)) {
      Diagnostics none;
      WatchedRun before(theirs_, run, input_, none);
      before.run_to(finding->step);
      if (!prints_otherwise(reference, before.output().text()))
        return Symptom{Kind::bad_code, *finding};
    }
    std::optional<Symptom> symptom = symptom_of(reference, candidate);
    const bool cut_short = candidate.monitor().steps() / 4 < reference.monitor().steps();
    if (!symptom || symptom->kind != Kind::hang || !cut_short) return symptom;
    unfinished_ = describe(theirs_, candidate.stop(), candidate.monitor().steps());
    return std::nullopt;
  }

  std::optional<Discrepancy> diagnose(const Symptom& symptom, const WatchedRun& reference,
                                      const WatchedRun& candidate, const RunOptions& run) {
    const std::optional<Finding>& finding = symptom.finding;
    const Divergence divergence =
        diverge(run, finding ? finding->step + 1 : candidate.monitor().steps());
    if (symptom.kind != Kind::bad_code && is_excused(reference, divergence)) return std::nullopt;

    Discrepancy found{symptom.kind};
    if (finding) {
      found.evidence = describe(theirs_, *finding);
      found.message =
          (symptom.kind == Kind::crash ? "the translation faults: " : "") + finding->what.message;
    } else if (symptom.kind == Kind::hang) {
      found.message =
          fmt::format("the translation is still running after {} steps; ours ends after {}",
                      candidate.monitor().steps(), reference.monitor().steps());
    } else {
      found.message = run.call.empty() ? "the translation prints something else"
                                       : "the translation gives another result";
    }
    if (theirs_.size() == 0) return found;
    found.suspect = blame().for_divergence(
        divergence, finding && finding->at < theirs_.size() ? &*finding : nullptr);
    if (!run.call.empty()) blame_caller(*found.suspect, divergence);
    return found;
  }

  // A function that is right when it is called by itself has been called wrongly.
  void blame_caller(Suspect& suspect, const Divergence& divergence) {
    constexpr int most_open_trials = 8;
    const Routine* function = ours_.symbols.routine_at(suspect.address);
    if (function == nullptr || open_trials_ >= most_open_trials) return;
    std::optional<Suspect> call = blame().for_last_call(*function, divergence);
    if (call && trial_of(*function).passed) suspect = std::move(*call);
  }

  // Whether the runs may have parted because of a mistake in the source program. An unset value may
  // wait a while before it shows, so after one only code that differs from ours is held against
  // them.
  bool is_excused(const WatchedRun& reference, const Divergence& divergence) {
    const std::vector<Finding>& findings = reference.monitor().findings();
    return std::any_of(findings.begin(), findings.end(), [&](const Finding& finding) {
      if (finding.at >= divergence.ours_ran.size() || divergence.ours.empty()) return true;
      if (divergence.ours_ran[finding.at] == 0) return false;
      const auto is_there = [&](const Step& step) { return step.at == finding.at; };
      return goes_astray(reference) || !blame().has_recent_difference(divergence) ||
             std::any_of(divergence.ours.begin(), divergence.ours.end(), is_there);
    });
  }

  Divergence diverge(const RunOptions& run, std::uint64_t their_steps) {
    Diagnostics none;
    const WatchedRun ours(ours_, run, input_, none), theirs(theirs_, run, input_, none);
    return find_divergence(blame().alignment(), {ours.monitor(), ours.output()},
                           {theirs.monitor(), theirs.output()}, their_steps);
  }

  // A function that is wrong makes its callers wrong too, at the same statement.
  void add(Discrepancy found) {
    for (const Discrepancy& known : result_.discrepancies) {
      if (known.suspect && found.suspect && known.suspect->span == found.suspect->span) return;
    }
    result_.discrepancies.push_back(std::move(found));
  }

  void remark(Diagnostic about_source, std::string consequence) {
    about_source.severity = Severity::note;
    about_source.notes.push_back(std::move(consequence));
    diagnostics_.add(std::move(about_source));
  }

  const Blame& blame() { return blame_ ? *blame_ : blame_.emplace(ours_, theirs_); }

  const Program& ours_;
  const Program& theirs_;
  Input& input_;
  const CompareOptions& options_;
  Comparison& result_;
  Diagnostics& diagnostics_;
  // Aligning takes time, and is needed only when something is wrong.
  std::optional<Blame> blame_;
  std::map<const Routine*, Trial> trials_;
  int open_trials_ = 0;
  // A run reached the step limit with nothing found.
  std::optional<Diagnostic> unfinished_;
};

}  // namespace

std::string_view name_of(Discrepancy::Kind kind) {
  constexpr std::string_view names[] = {"wrong-output", "bad-code", "crash", "hang",
                                        "accepts-invalid"};
  return names[static_cast<int>(kind)];
}

Comparison compare(const Loaded& ours, const Translation& theirs, Input& input,
                   const CompareOptions& options, Diagnostics& diagnostics) {
  Comparison result{diagnostics.source()};
  if (!ours.program) {
    result.discrepancies.push_back({Kind::accepts_invalid,
                                    "the source has errors, so it should not have been translated",
                                    *first_of_weight(diagnostics)});
    return result;
  }
  Diagnostics errors;
  const Loaded code = load(theirs.name, theirs.bytes, {std::string(ours.machine->name)}, errors);
  if (errors.reached_limit()) {
    diagnostics.add(errors.all().back());
    return result;
  }
  if (!code.program) {
    const Diagnostic& error = *first_of_weight(errors);
    Discrepancy refusal{Kind::bad_code, "", error};
    if (ours.machine->salvage != nullptr && error.place.span) {
      const std::unique_ptr<Program> remains = ours.machine->salvage(errors.source());
      refusal =
          Comparer(*ours.program, *remains, input, options, result, diagnostics).bad_code(error);
    }
    refusal.message = "the translation doesn't load: " + error.message;
    result.discrepancies.push_back(std::move(refusal));
    return result;
  }
  Comparer comparer(*ours.program, *code.program, input, options, result, diagnostics);
  if (ours.machine->runs_calls && options.run.call.empty()) {
    comparer.compare_each_function();
  } else {
    comparer.compare_one_run();
  }
  comparer.finish();
  return result;
}

}  // namespace pauta::lab
