// The table of source languages.
#pragma once

#include <span>
#include <string_view>

#include "lang/common/language.h"

namespace pauta {

std::span<const Language> languages();
const Language* find_language(std::string_view name);
inline const Language& language_of(const Course& course) { return *find_language(course.language); }

// All that --with may name in a language: those in C++, and then those that are course files.
std::vector<CourseFeature> course_features(const Language& language);
// The language's templates, and then those of the course's constructs.
std::vector<const Template*> templates_of(const Course& course);

// What a text is written in, if that is a language which pauta knows of but doesn't read.
std::optional<std::string_view> unread_language(const Source& text);

}  // namespace pauta
