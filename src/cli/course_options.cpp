#include "cli/course_options.h"

#include "cli/terminal.h"
#include "support/files.h"
#include "support/text.h"

namespace pauta::cli {
namespace {

constexpr const char* default_course = "pauta.toml";

std::vector<std::string> listed(const std::vector<std::string>& arguments) {
  std::vector<std::string> names;
  for (const std::string& argument : arguments) {
    for (const std::string_view name : split(argument, ',')) {
      if (!trim(name).empty()) names.emplace_back(trim(name));
    }
  }
  return names;
}

std::optional<std::string> read_course(const std::string& path, std::string& why) {
  try {
    return read_file(path);
  } catch (const FileError& error) {
    why = std::string("pauta ") + error.what();
    return std::nullopt;
  }
}

}  // namespace

void CourseOptions::declare(Options& options, Options::Count without_count) {
  options.text(
      "--course", "NAME|FILE", course,
      "A built-in course or a course file (default: pauta.toml, if there is one and no --lang)");
  options.texts("--with", "FEATURE,...", with, "Features to add; 'pauta courses' lists them",
                Options::Count::one);
  options.texts("--without", "FEATURE,...", without, "Features to leave out", without_count);
  options.choice("--conversions", {"widening", "none"}, conversions,
                 "The same as --with widening, or --without widening");
  options.flag("--no-succ", no_succ, "The same as --without succ");
  options.choice(
      "--tam-format", tam_format_names(), tam_format,
      "The encoding of a TAM object file (default: read by content, written as classic)");
}

CourseChoice CourseOptions::choice(const std::string& lang) const {
  CourseChoice chosen{
      course, "", listed(with), listed(without), {}, find_tam_format(tam_format), read_course};
  std::error_code ignored;
  if (course.empty() && lang.empty() && std::filesystem::exists(default_course, ignored)) {
    chosen.course = default_course;
  }
  if (!conversions.empty()) chosen.where_known.emplace_back("widening", conversions == "widening");
  if (no_succ) chosen.where_known.emplace_back("succ", false);
  return chosen;
}

void LanguageOptions::declare(Options& options) {
  std::vector<std::string> names;
  for (const Language& language : languages()) names.emplace_back(language.name);
  options.choice("--lang", names, lang, "The source language");
  course.declare(options, Options::Count::any);
}

std::optional<Course> LanguageOptions::choose() const {
  CourseChoice choice = course.choice(lang);
  choice.language = lang;
  if (lang.empty() && choice.course.empty()) {
    usage_error("name the language with --lang or --course, or put a pauta.toml in this folder");
    return std::nullopt;
  }
  Diagnostics errors;
  std::optional<Course> chosen = choose_course(choice, errors);
  report(errors);
  return chosen;
}

}  // namespace pauta::cli
