#include "lab/test/marking.h"

#include <algorithm>

#include "lab/test/summary.h"
#include "support/files.h"

namespace pauta::lab {
namespace {

Mark mark_for(std::string name, const std::optional<std::string>& failure) {
  return {std::move(name), failure ? 0.0 : 1.0, 1, failure.value_or("")};
}

std::string rule_mark(const std::string& rule) { return "rejects " + rule; }
std::string suite_mark(const SuiteCase& each) { return "suite: " + each.name; }

// A template that another's bug kept from running keeps its mark, if its code is right.
std::optional<std::string> why_lost(const TemplateResult& result, const Examination& examination,
                                    const Generator& generator) {
  using Status = TemplateResult::Status;
  if (result.status == Status::passed || result.status == Status::hidden) return std::nullopt;
  std::string why;
  for (const Bug& bug : examination.bugs) {
    if (bug.template_name != result.name) continue;
    if (bug.discrepancy.kind == Discrepancy::Kind::accepts_invalid) continue;
    why += render(bug, generator, Colour::off);
  }
  for (const Gap& gap : examination.gaps) {
    if (gap.feature.template_name == result.name) why += render(gap);
  }
  if (!why.empty()) return why;
  why = "No program that uses this template ran right.";
  for (const std::string& remark : examination.remarks) why += "\nnote: " + remark;
  return why;
}

std::optional<std::string> why_lost(const RuleResult& result) {
  switch (result.status) {
    case RuleResult::Status::enforced: return std::nullopt;
    case RuleResult::Status::broken: return "The compiler accepts this invalid program.";
    case RuleResult::Status::unproved: break;
  }
  return "The compiler did not both reject the invalid program and compile its valid twin.";
}

}  // namespace

MarkingScheme::MarkingScheme(const Language& language, const CompileOptions& options,
                             std::uint64_t seed, const std::string& suite, FeatureSet without)
    : language_(language), options_(options), seed_(seed), without_(std::move(without)) {
  const Generator generator(language, options);
  if (!suite.empty()) suite_ = read_suite(path_of(suite), generator);
  names_ = generator.templates();
  for (const Rule& rule : generator.syllabus().rules()) {
    if (generator.syllabus().demands_errors()) names_.push_back(rule_mark(rule.name));
  }
  for (const SuiteCase& each : suite_) names_.push_back(suite_mark(each));
}

std::vector<Mark> MarkingScheme::nothing(const std::string& reason) const {
  std::vector<Mark> marks;
  for (const std::string& name : names_) marks.push_back(mark_for(name, reason));
  return marks;
}

std::vector<Mark> MarkingScheme::mark(CompilerSetup setup, double seconds) const {
  // A count of programs, and ample time for the fixed ones, so that marks don't depend on the load.
  constexpr std::size_t random_programs = 8;
  constexpr double fixed_seconds = 300, least_timeout = 3;
  setup.seconds = std::clamp(seconds, least_timeout, setup.seconds);
  Generator generator(language_, options_);
  Compiler compiler(std::move(setup), generator.file_name());
  const Examination examination =
      examine(generator, compiler, {seed_, 1, seconds, random_programs, fixed_seconds, without_});
  if (examination.wrote_nothing)
    return nothing(render(examination.bugs[0], generator, Colour::off));

  std::vector<Mark> marks;
  for (const TemplateResult& each : examination.templates) {
    marks.push_back(mark_for(each.name, why_lost(each, examination, generator)));
  }
  for (const RuleResult& each : examination.rules) {
    if (!generator.syllabus().demands_errors()) break;
    marks.push_back(mark_for(rule_mark(each.name), why_lost(each)));
  }
  try {
    for (const SuiteCase& each : suite_) {
      marks.push_back(mark_for(suite_mark(each), failure_of(each, generator, compiler)));
    }
  } catch (const Interrupted&) {
    return nothing("The run was interrupted.");
  }
  return marks;
}

}  // namespace pauta::lab
