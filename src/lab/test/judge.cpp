#include "lab/test/judge.h"

#include <algorithm>

#include "lab/trial_calls.h"
#include "lab/watched_run.h"

namespace pauta::lab {
namespace {

constexpr const char* code_name = "output.txt";

// Directives are optional, so code that describes only some of its functions is still right.
bool is_harmless(const Discrepancy& found) {
  if (found.kind != Discrepancy::Kind::bad_code || !found.evidence) return false;
  const Code code = found.evidence->code;
  return code == "func-without-label"_code || code == "label-without-func"_code;
}

void compare_instructions(const Loaded& ours, Verdict& verdict) {
  Diagnostics ignored;
  const Loaded theirs =
      load(code_name, verdict.compilation.code, {std::string(ours.machine->name)}, ignored);
  if (!theirs.program || theirs.program->size() == 0) return;
  const char* name = ours.program->origins.of(0).name;
  for (const Row& row : align(*ours.program, *theirs.program).rows) {
    if (row.ours) name = ours.program->origins.of(*row.ours).name;
    if (row.match == Row::Match::different) verdict.unlike.insert(name);
  }
  for (const std::string& each : verdict.templates) {
    if (!verdict.unlike.contains(each)) verdict.alike.insert(each);
  }
}

void blame_the_compiler(Verdict& verdict) {
  const Compilation& compilation = verdict.compilation;
  verdict.kind = compilation.hung   ? Verdict::Kind::hung
                 : compilation.died ? Verdict::Kind::died
                                    : Verdict::Kind::rejected;
  Discrepancy& found = verdict.discrepancy;
  found = {compilation.hung ? Discrepancy::Kind::hang : Discrepancy::Kind::crash,
           compilation.hung ? "the compiler doesn't finish on a valid program"
                            : "the compiler fails on a valid program"};
  found.input = verdict.program.input;
}

bool is_silent(const Loaded& ours, const std::string& text) {
  if (ours.machine->runs_calls) return false;
  Diagnostics ignored;
  Input input(text);
  WatchedRun run(*ours.program, {}, input, ignored);
  if (run) run.run_to(limits::watched_steps, [&] { return run.output().size() > 0; });
  return run.output().size() == 0;
}

bool runs_cleanly(const Program& program, const std::string& call, const std::string& text) {
  constexpr std::uint64_t most_steps = 200'000;
  Diagnostics ignored;
  Input input(text);
  WatchedRun run(program, {std::nullopt, call}, input, ignored);
  return run && run.run_to(most_steps).kind == Stop::Kind::halted && run.first_finding() == nullptr;
}

}  // namespace

Verdict judge(Printed program, const Generator& generator, Compiler& compiler,
              Compiler::Patience patience) {
  Verdict verdict{Verdict::Kind::passed, std::move(program)};
  verdict.compilation = compiler.compile(verdict.program.source, patience);
  const Compilation& compilation = verdict.compilation;
  Diagnostics diagnostics;
  const Loaded ours = generator.compile(verdict.program, diagnostics);
  verdict.ours = ours.program->listing();
  for (const Origin& use : ours.program->origins.uses()) verdict.templates.insert(use.name);
  if (compilation.code.empty() || compilation.died ||
      compilation.code.size() > limits::file_bytes) {
    blame_the_compiler(verdict);
    return verdict;
  }
  Input input(verdict.program.input);
  const std::vector<Discrepancy> all =
      compare(ours, {code_name, compilation.code}, input, {}, diagnostics).discrepancies;
  const auto found = std::find_if_not(all.begin(), all.end(), is_harmless);
  if (found != all.end() && (compilation.complained || compilation.hung)) {
    // It gave up part of the way through its output.
    blame_the_compiler(verdict);
    return verdict;
  }
  compare_instructions(ours, verdict);
  verdict.silent = is_silent(ours, verdict.program.input);
  if (found == all.end()) return verdict;
  verdict.kind = Verdict::Kind::miscompiled;
  verdict.discrepancy = *found;
  return verdict;
}

bool was_accepted(const Compilation& compilation) {
  return !compilation.code.empty() && !compilation.complained && !compilation.died &&
         !compilation.hung;
}

bool is_sound(const Printed& program, const Generator& generator) {
  Diagnostics diagnostics;
  const Loaded ours = generator.compile(program, diagnostics);
  if (!ours.program) return false;
  ours.program->verify(diagnostics);
  if (diagnostics.has_errors() || diagnostics.count(Severity::warning) > 0) return false;
  if (!ours.machine->runs_calls) return runs_cleanly(*ours.program, "", program.input);
  constexpr int array_length = 4;
  for (const Routine& function : ours.program->symbols.routines) {
    const std::string call = trial_calls(*ours.program, function, array_length).front();
    if (!runs_cleanly(*ours.program, call, "")) return false;
  }
  return true;
}

}  // namespace pauta::lab
