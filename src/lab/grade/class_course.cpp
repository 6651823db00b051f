#include "lab/grade/class_course.h"

#include <algorithm>
#include <map>

#include "lab/test/learnt_course.h"
#include "lang/features.h"
#include "lang/languages.h"
#include "support/files.h"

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

}  // namespace pauta::lab
