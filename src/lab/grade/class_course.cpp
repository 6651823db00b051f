#include "lab/grade/class_course.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "lab/test/learnt_course.h"
#include "lang/features.h"
#include "lang/languages.h"
#include "support/files.h"
#include "support/text.h"

namespace pauta::lab {
namespace {

Course course_chosen_by(const CourseChoice& flags) {
  Diagnostics errors;
  std::optional<Course> course = choose_course(flags, errors);
  if (!course) throw FileError(errors.all().front().message);
  return std::move(*course);
}

// Keeps the votes that have the commonest value of a member.
void keep_the_commonest(std::vector<Course>& votes, std::string Course::*member) {
  std::map<std::string, int> counts;
  for (const Course& vote : votes) ++counts[vote.*member];
  const auto by_count = [](const auto& a, const auto& b) { return a.second < b.second; };
  const std::string winner = std::max_element(counts.begin(), counts.end(), by_count)->first;
  std::erase_if(votes, [&](const Course& vote) { return vote.*member != winner; });
}

}  // namespace

std::optional<Course> course_of(const Project& project, CourseChoice flags) {
  constexpr std::size_t least_templates = 4;
  flags.language = project.language;
  Generator generator(course_chosen_by(flags));
  Compiler compiler(project.setup);
  ExaminationOptions options;
  options.seconds = 120;
  options.course_is_open = true;
  options.only_learns = true;
  const Examination examination = examine(generator, compiler, options);
  if (examination.count(TemplateResult::Status::passed) < least_templates) return std::nullopt;
  return course_shown_by(examination, generator);
}

Course most_common_course(std::vector<Course> votes, CourseChoice flags) {
  keep_the_commonest(votes, &Course::language);
  keep_the_commonest(votes, &Course::base);
  flags.course = votes[0].base;
  flags.language.clear();
  Course course = course_chosen_by(flags);
  const auto holds_for_most = [&](const auto& test) {
    return 2 * static_cast<std::size_t>(std::count_if(votes.begin(), votes.end(), test)) >
           votes.size();
  };
  for (const CourseFeature& feature : course_features(language_of(course))) {
    const bool is_on = course.has(feature.name);
    if (holds_for_most([&](const Course& vote) { return vote.has(feature.name) != is_on; }))
      course = with_feature(course, feature.name, !is_on).value_or(course);
  }
  for (const Course& one : votes) {
    for (const std::string& lacked : one.without) {
      if (!find_feature(language_of(course), lacked) &&
          holds_for_most([&](const Course& vote) { return vote.without.contains(lacked); }))
        course.without.insert(lacked);
    }
  }
  return course;
}

std::string account_of_votes(const std::vector<Course>& votes, const Course& chosen) {
  if (votes.empty())
    return "as the options gave it, since no compiler worked well enough to tell more";
  std::string text =
      fmt::format("as learnt from {} of the class", count_of(std::ssize(votes), "compiler"));
  std::vector<Course> alike = votes;
  if (const auto others =
          std::erase_if(alike, [&](const Course& vote) { return vote.base != chosen.base; }))
    text += fmt::format(", of which {} {} for another language or year", others,
                        others == 1 ? "is" : "are");
  for (const bool is_on : {false, true}) {
    std::vector<std::string> features;
    for (const CourseFeature& feature : course_features(language_of(chosen))) {
      const auto count = std::count_if(alike.begin(), alike.end(), [&](const Course& vote) {
        return vote.has(feature.name) != is_on;
      });
      if (chosen.has(feature.name) == is_on && count > 0)
        features.push_back(fmt::format("{} ({} of {})", feature.name, count, alike.size()));
    }
    if (!features.empty())
      text += fmt::format("; some but not most of them {} {}", is_on ? "lack" : "have",
                          join(features, ", "));
  }
  return text;
}

std::string departure_from(const Course& course, const Project& project) {
  // A feature that the teacher has named would not be tried.
  Course open = course;
  open.with.clear();
  open.without.clear();
  Generator generator(std::move(open));
  Compiler compiler(project.setup);
  ExaminationOptions options;
  // With no time, the course is learnt and nothing else is tried.
  options.seconds = 0;
  options.course_is_open = true;
  options.only_learns = true;
  if (examine(generator, compiler, options).wrote_nothing) return "";
  const Course& own = generator.course();
  if (own.base != course.base)
    return fmt::format("its compiler seems to be for the course {}, but was marked against {}",
                       own.base, course.base);
  std::vector<std::string> added, lacked, parts;
  for (const CourseFeature& feature : course_features(language_of(course))) {
    if (own.has(feature.name) != course.has(feature.name))
      (own.has(feature.name) ? added : lacked).emplace_back(feature.name);
  }
  if (!added.empty()) parts.push_back("has " + join(added, ", "));
  if (!lacked.empty()) parts.push_back("lacks " + join(lacked, ", "));
  if (parts.empty()) return "";
  return fmt::format("unlike the course, its compiler {}, which may have cost it marks",
                     join(parts, " and "));
}

}  // namespace pauta::lab
