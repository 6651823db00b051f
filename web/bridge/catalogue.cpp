#include "bridge/catalogue.h"

#include "course/builtin.h"
#include "lang/courses.h"
#include "lang/languages.h"
#include "support/text.h"

namespace pauta::web {
namespace {

std::string_view first_extension(std::string_view extensions) {
  return split(extensions, ' ').front().substr(1);
}

Json lexicon_of(const Course& course) {
  // Indexed by Keyword::Kind.
  constexpr const char* kinds[] = {"keyword", "type", "constant", "routine"};
  const Lexicon lexicon = language_of(course).lexicon(course);
  Json words = Json::object();
  for (const auto& construct : course.constructs) {
    for (const PatternWord& word : construct->pattern.words) {
      if (is_name(word.token)) words[word.token] = kinds[0];
    }
  }
  for (const Keyword& keyword : lexicon.keywords) {
    if (!keyword.is_off)
      words[std::string(keyword.spelling(course))] = kinds[static_cast<int>(keyword.kind)];
  }
  Json comments = Json::array();
  for (const CommentStyle& style : lexicon.comments)
    comments.push_back({{"open", style.opener}, {"close", style.closer}});
  return {{"words", std::move(words)}, {"comments", std::move(comments)}};
}

Json entry_of(std::string_view name) {
  const Course course = built_in_course(name);
  const Language& language = language_of(course);
  const std::string_view variant = name.substr(language.name.size());
  return {{"name", name},
          {"title", variant.empty() ? std::string(language.title)
                                    : std::string(language.title) + ", " +
                                          replace_all(variant.substr(1), "-", " ")},
          {"extension", first_extension(language.extensions)},
          {"machine", language.machine},
          {"lexicon", lexicon_of(course)}};
}

}  // namespace

Json catalogue() {
  Json entries = Json::array();
  for (const Language& language : languages()) {
    entries.push_back(entry_of(language.name));
    for (const BuiltInFile& file : built_in_files()) {
      if (file.family.empty() && file.name.starts_with(std::string(language.name) + "-"))
        entries.push_back(entry_of(file.name));
    }
  }
  for (const MachineKind& machine : machines()) {
    entries.push_back(
        {{"name", machine.name},
         {"title", machine.title},
         {"extension", first_extension(machine.extensions)},
         {"machine", machine.name},
         {"runsCalls", machine.runs_calls},
         {"formats", machine.read_object != nullptr ? Json(tam_format_names()) : Json::array()}});
  }
  return entries;
}

Json describe_course(const Course& course) {
  Json features = Json::array();
  for (const CourseFeature& feature : course_features(language_of(course))) {
    features.push_back(
        {{"name", feature.name}, {"summary", feature.summary}, {"on", course.has(feature.name)}});
  }
  return {
      {"base", course.base}, {"features", std::move(features)}, {"lexicon", lexicon_of(course)}};
}

}  // namespace pauta::web
