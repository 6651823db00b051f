// The features of a language by name, and turning them on and off in a course.
#pragma once

#include <optional>

#include "lang/languages.h"

namespace pauta {

std::optional<CourseFeature> find_feature(const Language& language, std::string_view name);
// What to write instead of a name that is not a feature of the language.
std::string advice_on_feature(const Language& language, std::string_view name);
// A feature that is on, and can't be on together with this one; or empty.
std::string_view rival_in(const Course& course, std::string_view feature);

// The constructs of those of the features that are course files, in the plain language's words.
std::vector<Construct> constructs_of_features(const Language& language,
                                              const FeatureNames& features);

// The course with a feature of its language turned on or off. Nothing if that makes a clash.
// `with` and `without` stay what the user said.
std::optional<Course> with_feature(Course course, std::string_view feature, bool on = true);

}  // namespace pauta
