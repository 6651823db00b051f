#include <fmt/core.h>

#include <algorithm>

#include "lab/test/examiner.h"
#include "support/text.h"

namespace pauta::lab {
namespace {

using Patience = Compiler::Patience;

constexpr int most_hangs = 3;

// Assembly often quotes its source in comments.
std::string without_comments(const std::string& code) {
  std::string bare;
  for (const std::string_view line : split(code, '\n')) bare += line.substr(0, line.find('#'));
  return bare;
}

}  // namespace

Examiner::Examiner(Generator& generator, Compiler& compiler, const ExaminationOptions& options)
    : generator_(generator),
      syllabus_(generator.syllabus()),
      compiler_(compiler),
      options_(options),
      deadline_(std::max(options.seconds, options.fixed_seconds)),
      jobs_(compiler.can_run_twice() ? options.jobs : 1),
      avoided_(options.without) {
  result_.seed = options.seed;
  for (const Rule& rule : syllabus_.rules()) result_.rules.push_back({rule.name});
}

Examination Examiner::run() {
  try {
    run_stages();
  } catch (const Interrupted&) {
    result_.remarks.emplace_back("the run was interrupted");
  }
  conclude();
  return std::move(result_);
}

void Examiner::run_stages() {
  begin("learning the spelling");
  if (!learn_spelling()) return;
  begin("trying the basics");
  try_programs(generator_.pack(without_avoided(syllabus_.basics())));
  begin("probing for features");
  try_probes();
  begin("trying each template");
  try_programs(generator_.pack(without_avoided(syllabus_.drills(avoided_))));
  read_hidden_templates();
  begin("trying invalid programs");
  try_rules();
  if (is_late()) {
    result_.remarks.emplace_back(hangs_ >= most_hangs
                                     ? "the compiler keeps hanging, so pauta gave up"
                                     : "time ran out before the random programs");
  }
  deadline_ = options_.seconds;
  begin("trying random programs");
  try_random_programs();
}

// False if the compiler can't translate even the least program.
bool Examiner::learn_spelling() {
  const std::vector<SpellingChoice> choices = syllabus_.spellings();
  const Verdict least = choose_spelling(choices.front(), Patience::full);
  if (least.compilation.code.empty() || least.compilation.died) {
    const ProcessResult& process = least.compilation.process;
    constexpr int cannot_execute = 126, not_found = 127;
    result_.wrote_nothing = true;
    result_.not_found = process.status == cannot_execute || process.status == not_found;
    add_bug(generator_.templates().front(), least);
    result_.remarks.emplace_back(
        "the compiler wrote no code for the least program, so nothing else was tried; if it writes "
        "to a file of its own choosing, name that with --writes");
    return false;
  }
  compiler_.calibrate(least.compilation);
  for (std::size_t i = 1; i < choices.size(); ++i) choose_spelling(choices[i], Patience::usual);
  return true;
}

// A way that gives right code is better than one that gives any, since a parser may recover from
// what it can't read.
Verdict Examiner::choose_spelling(const SpellingChoice& choice, Patience patience) {
  const auto merit = [](const Verdict& verdict) {
    return (verdict.passed() ? 4 : 0) + (verdict.compilation.code.empty() ? 0 : 2) +
           (verdict.compilation.complained ? 0 : 1);
  };
  std::optional<Verdict> best;
  const Spelling* chosen = nullptr;
  for (const Spelling& way : choice.ways) {
    generator_.respell(way);
    Verdict verdict = judge_one({choice.probe}, patience);
    const bool enough = verdict.passed() && !verdict.compilation.complained;
    const bool hopeless = verdict.compilation.hung && verdict.compilation.process.errors.empty() &&
                          verdict.compilation.process.output.empty();
    if (!best || merit(verdict) > merit(*best)) {
      best = std::move(verdict);
      chosen = &way;
    }
    if (enough || hopeless) break;
  }
  generator_.respell(*chosen);
  return std::move(*best);
}

void Examiner::try_probes() {
  std::vector<Probe> probes = syllabus_.probes();
  std::erase_if(probes, [&](const Probe& probe) { return uses_any(probe.check, avoided_); });
  std::vector<Checks> programs;
  programs.reserve(probes.size());
  for (const Probe& probe : probes) programs.push_back({probe.check});
  const std::vector<Verdict> verdicts = judge_all(programs);
  probing_ = true;
  for (std::size_t i = 0; i < probes.size(); ++i) {
    const bool passed_over =
        verdicts[i].kind == Verdict::Kind::miscompiled && probes[i].contrast &&
        without_comments(judge_one({*probes[i].contrast}, Patience::usual).compilation.code) ==
            without_comments(verdicts[i].compilation.code);
    passed_over ? add_gap(programs[i], verdicts[i]) : settle(programs[i], verdicts[i]);
  }
  probing_ = false;
}

// A bug in a template that every check needs keeps the others from running, but not from being
// compiled and compared with ours.
void Examiner::read_hidden_templates() {
  FeatureSet lacking = options_.without;
  for (const Gap& gap : result_.gaps) lacking.insert(gap.feature.name);
  const auto is_settled = [&](const Feature& feature) {
    const std::string& name = feature.template_name;
    return passed_.contains(name) || blamed_.contains(name);
  };
  Checks checks = generator_.fixed_checks();
  std::erase_if(checks, [&](const Check& check) {
    const std::vector<Feature> features = features_of(check);
    return uses_any(check, lacking) || std::all_of(features.begin(), features.end(), is_settled);
  });
  if (blamed_.empty() || is_late()) return;
  for (const Verdict& verdict : judge_all(generator_.pack(std::move(checks)))) {
    read_.insert(verdict.alike.begin(), verdict.alike.end());
  }
}

void Examiner::try_rules() {
  const std::vector<Rule> rules = syllabus_.rules();
  std::vector<Compilation> results(rules.size());
  std::vector<char> tried(rules.size());
  for_each_in_parallel(rules.size(), jobs_, [&](std::size_t i) {
    if (is_late()) return;
    results[i] = compiler_.compile(generator_.print({rules[i].invalid}).source, Patience::usual);
    tried[i] = 1;
  });
  if (was_interrupted()) throw Interrupted();
  Checks twins;
  for (const Rule& rule : rules) twins.push_back(rule.valid);
  const std::vector<bool> compiles = which_compile(twins);
  for (std::size_t i = 0; i < rules.size(); ++i) {
    if (was_accepted(results[i])) {
      result_.rules[i].status = RuleResult::Status::broken;
    } else if (tried[i] != 0 && compiles[i] && !results[i].died) {
      result_.rules[i].status = RuleResult::Status::enforced;
    }
  }
  report_accepted(rules, results);
}

// All at once if it can, and otherwise by halves.
std::vector<bool> Examiner::which_compile(const Checks& checks) {
  if (is_late()) return std::vector<bool>(checks.size());
  const bool all =
      was_accepted(compiler_.compile(generator_.print(checks).source, Patience::usual));
  if (all || checks.size() == 1) return std::vector<bool>(checks.size(), all);
  const auto middle = checks.begin() + static_cast<std::ptrdiff_t>(checks.size() / 2);
  std::vector<bool> each = which_compile({checks.begin(), middle});
  for (const bool compiles : which_compile({middle, checks.end()})) each.push_back(compiles);
  return each;
}

// A compiler that accepts them all has one bug, not one for each rule.
void Examiner::report_accepted(const std::vector<Rule>& rules,
                               const std::vector<Compilation>& results) {
  const bool checks_nothing = std::none_of(
      result_.rules.begin(), result_.rules.end(),
      [](const RuleResult& rule) { return rule.status == RuleResult::Status::enforced; });
  for (std::size_t i = 0; i < rules.size(); ++i) {
    if (result_.rules[i].status != RuleResult::Status::broken) continue;
    if (!syllabus_.demands_errors() && checks_nothing) {
      result_.remarks.emplace_back(
          "the compiler takes its input to be valid, as the course allows");
      return;
    }
    const Printed program = generator_.print({rules[i].invalid});
    // Alone, in case it was another compilation's output that was seen.
    if (jobs_ > 1 && !was_accepted(compiler_.compile(program.source, Patience::usual))) {
      result_.rules[i].status = RuleResult::Status::enforced;
      continue;
    }
    Diagnostics errors;
    generator_.compile(program, errors);
    Discrepancy found{Discrepancy::Kind::accepts_invalid,
                      fmt::format("the compiler accepts {}{}", rules[i].name,
                                  checks_nothing ? ", and rejected no other invalid program" : ""),
                      errors.all().front()};
    found.expected = "an error: " + errors.all().front().message;
    found.actual = "no error";
    result_.bugs.push_back({rules[i].template_name, found, program.source, "", results[i].code});
    if (checks_nothing) return;
  }
}

void Examiner::try_random_programs() {
  // What a round finds is avoided from the next on, so its size is part of what a seed means.
  const std::size_t round = std::max(4U, options_.jobs);
  Dice dice(options_.seed);
  for (std::size_t left = options_.random_programs; left > 0 && !is_late();) {
    std::vector<Checks> programs;
    for (std::size_t i = 0; i < round && left > 0; ++i, --left) {
      Checks program = generator_.random_program(dice, avoided_);
      if (!program.empty()) programs.push_back(std::move(program));
    }
    if (programs.empty()) return;
    try_programs(programs);
  }
}

void Examiner::conclude() {
  using Status = TemplateResult::Status;
  result_.programs = compiler_.compilations();
  const std::vector<std::string> names = generator_.templates();
  for (const std::string& name : names) {
    const bool lacking = std::any_of(result_.gaps.begin(), result_.gaps.end(), [&](const Gap& gap) {
      return gap.feature.template_name == name;
    });
    // A few instructions may be ours by chance, so most templates must be.
    const bool hidden = read_.contains(name) && 2 * read_.size() > names.size();
    result_.templates.push_back({name, blamed_.contains(name)   ? Status::failed
                                       : lacking                ? Status::incomplete
                                       : passed_.contains(name) ? Status::passed
                                       : hidden                 ? Status::hidden
                                                                : Status::untested});
  }
}

Verdict Examiner::judge_one(const Checks& program, Patience patience) {
  begin(stage_);
  return judge(generator_.print(program), generator_, compiler_, patience);
}

std::vector<Verdict> Examiner::judge_all(const std::vector<Checks>& programs) {
  begin(stage_);
  std::vector<Verdict> verdicts(programs.size());
  for_each_in_parallel(programs.size(), jobs_, [&](std::size_t i) {
    verdicts[i] = judge(generator_.print(programs[i]), generator_, compiler_, Patience::usual);
  });
  if (was_interrupted()) throw Interrupted();
  return verdicts;
}

Checks Examiner::without_avoided(Checks checks) const {
  std::erase_if(checks, [&](const Check& check) { return uses_any(check, avoided_); });
  return checks;
}

void Examiner::begin(std::string_view stage) {
  stage_ = stage;
  result_.programs = compiler_.compilations();
  if (options_.progress) options_.progress(stage, result_);
}

bool Examiner::is_late(double grace) const {
  const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start_;
  return spent.count() >= deadline_ + grace || hangs_ >= most_hangs;
}

Examination examine(Generator& generator, Compiler& compiler, const ExaminationOptions& options) {
  return Examiner(generator, compiler, options).run();
}

}  // namespace pauta::lab
