#include "lang/languages.h"

#include <algorithm>

#include "course/builtin.h"
#include "lang/bpl/drills/language.h"
#include "lang/oviedo/syntax/syntaxes.h"
#include "lang/triangle/drills/language.h"

namespace pauta {

std::span<const Language> languages() {
  static const std::vector<Language> all = [] {
    std::vector<Language> table = oviedo::languages();
    table.push_back(triangle::language());
    table.push_back(bpl::language());
    return table;
  }();
  return all;
}

const Language* find_language(std::string_view name) {
  for (const Language& language : languages()) {
    if (language.name == name) return &language;
  }
  return nullptr;
}

std::vector<CourseFeature> course_features(const Language& language) {
  std::vector<CourseFeature> all(language.features.begin(), language.features.end());
  for (const BuiltInFile& file : built_in_files()) {
    if (file.family == language.family) all.push_back({file.name, file.summary()});
  }
  const std::vector<std::string_view>& unfit = language.unfit_features;
  std::erase_if(all, [&](const CourseFeature& feature) {
    return std::count(unfit.begin(), unfit.end(), feature.name) > 0;
  });
  return all;
}

std::vector<const Template*> templates_of(const Course& course) {
  std::vector<const Template*> all;
  for (const Template& each : language_of(course).templates) all.push_back(&each);
  for (const auto& construct : course.constructs) all.push_back(&construct->rule);
  return all;
}

std::optional<std::string_view> unread_language(const Source& text) {
  return oviedo::unread_language(text);
}

}  // namespace pauta
