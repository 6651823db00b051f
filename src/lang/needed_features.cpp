#include "lang/needed_features.h"

#include <fmt/core.h>

#include <algorithm>

#include "course/builtin.h"
#include "lang/courses.h"
#include "lang/features.h"
#include "lang/words.h"
#include "support/text.h"

namespace pauta {
namespace {

// Past this size, some twenty more compilations would keep the user waiting.
constexpr std::size_t largest_text = std::size_t{512} << 10;
constexpr std::size_t most_features = 6;
// The offset of the first error in a program that has none.
constexpr std::uint32_t no_error = UINT32_MAX;

const Diagnostic* first_error(const Diagnostics& diagnostics) {
  for (const Diagnostic& each : diagnostics.all()) {
    if (each.severity == Severity::error && each.place.span) return &each;
  }
  return nullptr;
}

class FeatureSearch {
 public:
  FeatureSearch(const Source& text, const Course& course, const Purpose& purpose, Span error)
      : text_(text),
        course_(course),
        purpose_(purpose),
        error_(error),
        line_(text.line_span(text.line_of(error.begin))) {}

  // One at a time, the feature that moves the first error furthest on. All that were found are
  // named if the program is then valid, and otherwise those that clear the first line.
  std::vector<std::string> features() const {
    std::vector<std::string> found, for_the_line;
    Course course = course_;
    for (std::uint32_t reached = error_.begin;
         reached != no_error && found.size() < most_features;) {
      std::optional<Course> best;
      std::string best_name;
      for (const CourseFeature& feature : course_features(language_of(course))) {
        if (course.has(feature.name) || course.without.contains(feature.name)) continue;
        std::optional<Course> tried = with_feature(course, feature.name);
        const std::uint32_t offset = tried ? first_error_in(*tried) : 0;
        if (offset <= reached) continue;
        reached = offset;
        best = std::move(tried);
        best_name = feature.name;
      }
      if (!best) break;
      course = std::move(*best);
      found.push_back(best_name);
      if (reached == no_error || (reached > line_.end && for_the_line.empty()))
        for_the_line = found;
    }
    return for_the_line;
  }

  // A built-in course of the same language in which the whole program is valid.
  std::optional<std::string_view> other_course() const {
    if (course_.base != course_.language) return std::nullopt;
    for (const BuiltInFile& file : built_in_files()) {
      if (!file.family.empty() || file.name == course_.base ||
          !file.name.starts_with(course_.language))
        continue;
      const Course other = built_in_course(file.name);
      if (other.words != course_.words && first_error_in(other) == no_error) return file.name;
    }
    return std::nullopt;
  }

  bool is_valid_with(const std::string& feature) const {
    const std::optional<Course> extended = with_feature(course_, feature);
    return extended && first_error_in(*extended) == no_error;
  }

  // What the feature is known by on the line of the error: "'for'".
  std::string subject_of(const std::string& feature) const {
    const std::string_view own = find_feature(language_of(course_), feature)->subject;
    if (!own.empty()) return std::string(own);
    const std::vector<std::string> old_words = reserved_words(course_);
    std::string best;
    const Course extended = with_feature(course_, feature).value_or(course_);
    for (const auto& construct : extended.constructs) {
      if (construct->feature != feature) continue;
      const std::string& token = first_token_of(construct->pattern);
      const bool is_new = std::count(old_words.begin(), old_words.end(), token) == 0;
      if (is_new && token.size() > best.size() &&
          text_.text(line_).find(token) != std::string_view::npos)
        best = token;
    }
    return best.empty() ? "this" : fmt::format("'{}'", best);
  }

 private:
  static const std::string& first_token_of(const Pattern& pattern) {
    return std::find_if(pattern.words.begin(), pattern.words.end(),
                        [](const PatternWord& word) { return !word.is_hole(); })
        ->token;
  }

  std::uint32_t first_error_in(const Course& course) const {
    Diagnostics errors(text_);
    language_of(course).compile(text_, course, purpose_, errors);
    errors.sort();
    const Diagnostic* first = first_error(errors);
    return first != nullptr ? first->place.span->begin : no_error;
  }

  const Source& text_;
  const Course& course_;
  const Purpose& purpose_;
  Span error_;
  Span line_;
};

}  // namespace

void name_needed_features(const Source& text, const Course& course, const Purpose& purpose,
                          Diagnostics& diagnostics) {
  const Diagnostic* error = first_error(diagnostics);
  if (error == nullptr || diagnostics.reached_limit() || text.text().size() > largest_text) return;
  const std::string_view title = language_of(course).title;
  const FeatureSearch search(text, course, purpose, *error->place.span);
  Diagnostic changed = *error;
  const std::vector<std::string> features = search.features();
  const std::optional<std::string_view> other = search.other_course();
  if (!features.empty()) {
    changed.needs = "--with " + join(features, ",");
    const bool is_construct = find_built_in(language_of(course).family, features[0]) != nullptr;
    if (is_construct || error->code == "syntax"_code) {
      changed.message = fmt::format("{} is not part of {}", search.subject_of(features[0]), title);
      // Where the parser knew what was meant, its hint says how to do without the feature.
      const bool was_understood =
          error->code == "syntax"_code && !error->message.starts_with("expected");
      changed.hint = was_understood && !error->hint.empty() ? "or " + error->hint : "";
    }
  }
  if (other && (features.size() != 1 || !search.is_valid_with(features[0]))) {
    changed = *error;
    changed.needs = fmt::format("--course {}", *other);
    changed.message = fmt::format("this is not the plain syntax of {}", title);
    changed.hint.clear();
  }
  if (changed.needs.empty()) return;
  changed.message += "; add " + changed.needs;
  diagnostics.replace(*error, std::move(changed));
}

}  // namespace pauta
