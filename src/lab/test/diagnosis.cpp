// From a program that fails to the check that fails, and from that to a small program, a template
// and the features to keep out of later programs.
#include <algorithm>
#include <utility>

#include "lab/generate/shrink.h"
#include "lab/test/examiner.h"

namespace pauta::lab {
namespace {

using Kind = Verdict::Kind;

// A failure that is in hand when time runs out is still worth these seconds.
constexpr double grace_seconds = 5;

Checks slice(const Checks& checks, std::size_t first, std::size_t end) {
  return {checks.begin() + static_cast<std::ptrdiff_t>(first),
          checks.begin() + static_cast<std::ptrdiff_t>(end)};
}

std::optional<std::size_t> suspected_check(const Verdict& verdict) {
  if (!verdict.discrepancy.suspect) return std::nullopt;
  const int line =
      Source("", verdict.program.source).line_of(verdict.discrepancy.suspect->span.begin);
  const int check = verdict.program.check_of_line[static_cast<std::size_t>(line - 1)];
  return check < 0 ? std::nullopt : std::optional(static_cast<std::size_t>(check));
}

// A misaligned stack shows at a call, but unless the call pushes, the frame's size is the cause.
bool is_unrounded_frame(const Discrepancy& found) {
  const auto pushes = [](const SideBySide& row) { return row.theirs.starts_with("push"); };
  return found.suspect && found.evidence && found.evidence->code == "stack-alignment"_code &&
         std::none_of(found.suspect->code.begin(), found.suspect->code.end(), pushes);
}

std::string suspected_template(const Verdict& verdict) {
  return verdict.discrepancy.suspect ? verdict.discrepancy.suspect->name : "";
}

}  // namespace

void Examiner::try_programs(const std::vector<Checks>& programs) {
  // A few at a time, so that what one shows can be left out of the next.
  for (std::size_t first = 0; first < programs.size() && !is_late(); first += jobs_) {
    std::vector<Checks> some;
    for (std::size_t i = first; i < std::min(programs.size(), first + jobs_); ++i) {
      if (Checks left = without_avoided(programs[i]); !left.empty())
        some.push_back(std::move(left));
    }
    const std::vector<Verdict> verdicts = judge_all(some);
    for (std::size_t i = 0; i < some.size(); ++i) settle(some[i], verdicts[i]);
  }
}

void Examiner::settle(Checks program, const Verdict& verdict) {
  if (verdict.passed()) return credit(program, verdict);
  read_.insert(verdict.alike.begin(), verdict.alike.end());
  if (is_late(grace_seconds)) return diagnose(std::move(program), verdict);
  if (const Checks left = without_avoided(program); left.size() < program.size()) {
    return try_programs({left});
  }
  program.size() == 1 ? diagnose(std::move(program), verdict) : take_apart(program, verdict);
}

// Around the suspected check if there is one, and otherwise in halves.
void Examiner::take_apart(const Checks& program, const Verdict& verdict) {
  const std::optional<std::size_t> suspect = suspected_check(verdict);
  const std::size_t first = suspect.value_or(program.size() / 2), end = suspect ? first + 1 : first;
  std::vector<Checks> parts = {slice(program, 0, first), slice(program, first, end),
                               slice(program, end, program.size())};
  std::erase_if(parts, [](const Checks& part) { return part.empty(); });
  const std::vector<Verdict> verdicts = judge_all(parts);
  for (std::size_t i = 0; i < parts.size(); ++i) settle(parts[i], verdicts[i]);
  const bool only_together =
      std::all_of(verdicts.begin(), verdicts.end(), [](const Verdict& v) { return v.passed(); });
  if (only_together) diagnose(program, verdict);
}

void Examiner::diagnose(Checks program, const Verdict& verdict) {
  if (is_known(program, verdict) || (is_late(grace_seconds) && !blamed_.empty())) return;
  // A feature that is new in a small program needs no shrinking to be named.
  const bool is_plain = verdict.kind != Kind::miscompiled && program.size() == 1 &&
                        !unproved_features(program).empty() &&
                        verdict.program.check_of_line.size() <= 15;
  if (!is_plain) program = shrunk(std::move(program), verdict.kind);

  // Alone and unhurried, since compilations that run together may share a file or starve.
  const Verdict last = judge_one(program, Compiler::Patience::full);
  if (last.passed()) {
    if (std::exchange(jobs_, 1) > 1) {
      result_.remarks.emplace_back("a failure did not repeat, so the rest ran one at a time");
    }
    return credit(program, last);
  }
  if (last.kind == Kind::hung) ++hangs_;
  if (last.kind == Kind::rejected && (probing_ || !last.compilation.threw)) {
    return add_gap(program, last);
  }
  const std::string name = culprit(program, last);
  avoid(program, name);
  if (!blamed_.contains(name)) add_bug(name, last);
}

// Another face of a bug that has been reported.
bool Examiner::is_known(const Checks& program, const Verdict& verdict) {
  if (verdict.kind != Kind::miscompiled) return false;
  for (const std::string& name : {suspected_template(verdict), culprit(program, verdict)}) {
    if (!blamed_.contains(name)) continue;
    avoid(program, name);
    return true;
  }
  return false;
}

Checks Examiner::shrunk(Checks program, Kind kind) {
  const auto first_failing = [&](const std::vector<Checks>& offered) -> std::optional<std::size_t> {
    const std::vector<Verdict> verdicts = judge_all(offered);
    for (std::size_t i = 0; i < verdicts.size(); ++i) {
      if (verdicts[i].kind == kind) return i;
    }
    return std::nullopt;
  };
  const auto sound = [&](const Checks& each) {
    return is_sound(generator_.print(each), generator_);
  };
  return shrink(std::move(program), generator_,
                {sound, first_failing, jobs_, [&] { return is_late(grace_seconds); }});
}

// There are two witnesses. The comparison of the two translations is believed where the compiler's
// code is otherwise ours. Where it has ways of its own, a feature that has never worked is the
// better sign.
std::string Examiner::culprit(const Checks& program, const Verdict& verdict) const {
  if (is_unrounded_frame(verdict.discrepancy)) return "define[[Function]]";
  std::string suspect = suspected_template(verdict);
  const std::vector<Feature> unproved = unproved_features(program);
  const auto stands_out = [&](const std::string& name) {
    return verdict.unlike.contains(name) && !habits_.contains(name);
  };
  const bool is_new = std::any_of(unproved.begin(), unproved.end(), [&](const Feature& feature) {
    return feature.template_name == suspect;
  });
  if (!suspect.empty() && (is_new || unproved.empty())) return suspect;
  for (auto feature = unproved.rbegin(); feature != unproved.rend(); ++feature) {
    if (stands_out(feature->template_name)) return feature->template_name;
  }
  if (stands_out(suspect)) return suspect;
  if (!unproved.empty()) return unproved.back().template_name;
  const std::vector<Feature> all = features_of(list("", program));
  return all.empty() ? generator_.templates().front() : rarest(all).template_name;
}

std::vector<Feature> Examiner::unproved_features(const Checks& program) const {
  std::vector<Feature> features = features_of(list("", program));
  std::erase_if(features, [&](const Feature& feature) { return proofs_.contains(feature.name); });
  return features;
}

Feature Examiner::rarest(const std::vector<Feature>& features) const {
  const auto proofs_of = [&](const Feature& feature) {
    const auto found = proofs_.find(feature.name);
    return found == proofs_.end() ? 0 : found->second;
  };
  return *std::min_element(features.begin(), features.end(), [&](const auto& a, const auto& b) {
    return proofs_of(a) < proofs_of(b);
  });
}

// As little as will keep the failure from coming back: the template's features that have never
// worked, or else the one that has worked least.
void Examiner::avoid(const Checks& program, const std::string& template_name) {
  std::vector<Feature> suspects = unproved_features(program);
  const bool any_unproved = !suspects.empty();
  if (!any_unproved) suspects = features_of(list("", program));
  const auto is_other = [&](const Feature& each) { return each.template_name != template_name; };
  if (!std::all_of(suspects.begin(), suspects.end(), is_other)) std::erase_if(suspects, is_other);
  if (!any_unproved && !suspects.empty()) suspects = {rarest(suspects)};
  for (const Feature& feature : suspects) avoided_.insert(feature.name);
}

void Examiner::add_gap(const Checks& program, const Verdict& verdict) {
  const std::vector<Feature> unproved = unproved_features(program);
  const std::vector<Feature> all = features_of(list("", program));
  if (all.empty()) return add_bug(generator_.templates().front(), verdict);
  Feature feature = unproved.empty() ? rarest(all) : unproved.front();
  if (!avoided_.insert(feature.name).second) return;
  if (unproved.empty()) feature.name += ", in some programs";
  result_.gaps.push_back({feature, verdict.program.source, verdict.compilation.account()});
}

void Examiner::add_bug(const std::string& template_name, const Verdict& verdict) {
  blamed_.insert(template_name);
  Bug bug{template_name, verdict.discrepancy, verdict.program.source, verdict.ours,
          verdict.compilation.code};
  if (bug.discrepancy.suspect) bug.discrepancy.suspect->name = template_name;
  if (verdict.kind != Kind::miscompiled) bug.account = verdict.compilation.account();
  result_.bugs.push_back(std::move(bug));
}

void Examiner::credit(const Checks& program, const Verdict& verdict) {
  if (verdict.silent) return;
  for (const Check& check : program) {
    for (const Feature& feature : features_of(check)) ++proofs_[feature.name];
  }
  passed_.insert(verdict.templates.begin(), verdict.templates.end());
  read_.insert(verdict.alike.begin(), verdict.alike.end());
  habits_.insert(verdict.unlike.begin(), verdict.unlike.end());
}

}  // namespace pauta::lab
