#include "lang/features.h"

#include <fmt/core.h>

#include <algorithm>

#include "course/builtin.h"
#include "lang/constructs.h"
#include "lang/languages.h"
#include "lang/words.h"
#include "support/text.h"

namespace pauta {

std::optional<CourseFeature> find_feature(const Language& language, std::string_view name) {
  for (const CourseFeature& feature : course_features(language)) {
    if (feature.name == name) return feature;
  }
  return std::nullopt;
}

std::string advice_on_feature(const Language& language, std::string_view name) {
  std::vector<std::string_view> names;
  for (const CourseFeature& feature : course_features(language)) names.push_back(feature.name);
  const auto has_it = [&](const Language& other) { return find_feature(other, name).has_value(); };
  const bool is_anothers = std::any_of(languages().begin(), languages().end(), has_it);
  if (const auto meant = closest_name(name, names); meant && !is_anothers)
    return fmt::format("did you mean '{}'?", *meant);
  return "its features are " + join({names.begin(), names.end()}, ", ");
}

std::string_view rival_in(const Course& course, std::string_view feature) {
  for (const CourseFeature& each : language_of(course).features) {
    if (each.name == feature && course.has(each.rival)) return each.rival;
    if (each.rival == feature && course.has(each.name)) return each.name;
  }
  return {};
}

std::vector<Construct> constructs_of_features(const Language& language,
                                              const FeatureNames& features) {
  std::vector<Construct> all;
  for (const std::string& name : features) {
    const BuiltInFile* built_in = find_built_in(language.family, name);
    if (built_in == nullptr) continue;
    Diagnostics none;
    CourseFile file = read_course_file(Source(name + ".toml", built_in->text), none).value();
    for (Construct& construct : file.constructs)
      all.emplace_back(std::move(construct)).feature = name;
  }
  return all;
}

std::optional<Course> with_feature(Course course, std::string_view feature, bool on) {
  if (course.has(feature) == on) return course;
  if (on && !rival_in(course, feature).empty()) return std::nullopt;
  Diagnostics ignored;
  if (on) {
    course.features.emplace(feature);
    std::vector<Construct> added =
        constructs_of_features(language_of(course), {std::string(feature)});
    for (Construct& construct : added) respell(construct, {}, course.words);
    if (!add_constructs(std::move(added), course, ignored)) return std::nullopt;
  } else {
    course.features.erase(std::string(feature));
    std::erase_if(course.constructs, [&](const auto& each) { return each->feature == feature; });
  }
  if (!verify_constructs(course, ignored)) return std::nullopt;
  return course;
}

}  // namespace pauta
