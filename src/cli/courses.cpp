#include <fmt/core.h>

#include "cli/commands.h"
#include "cli/terminal.h"
#include "course/builtin.h"
#include "lang/features.h"
#include "support/text.h"

namespace pauta::cli {
namespace {

struct Courses {
  std::string name;
  std::string lang;

  void declare(Options& options) {
    std::vector<std::string> names;
    for (const Language& language : languages()) names.emplace_back(language.name);
    options.text("NAME", "", name, "A course or a feature, to print as a course file");
    options.choice("--lang", names, lang, "The language whose features are meant");
  }

  Exit execute() const {
    if (name.empty()) return list();
    if (const BuiltInFile* course = find_built_in("", name)) {
      print(course->text);
      return Exit::ok;
    }
    for (const Language& language : languages()) {
      if ((lang.empty() || lang == language.name) && find_feature(language, name))
        return show(language);
    }
    return usage_error(
        fmt::format("'{}' is not a built-in course or a feature{}\nSee 'pauta courses'.",
                    excerpt(name), lang.empty() ? "" : " of " + lang));
  }

  Exit list() const {
    std::string text = "Courses, for --course:\n";
    for (const BuiltInFile& file : built_in_files()) {
      if (file.family.empty()) text += fmt::format("  {:<22}{}\n", file.name, file.summary());
    }
    std::string_view family;
    for (const Language& language : languages()) {
      if (lang.empty() ? language.family == family : lang != language.name) continue;
      family = language.family;
      text += fmt::format("\nFeatures of {}, for --with and --without:\n", titles_like(language));
      for (const CourseFeature& feature : course_features(language)) {
        const bool is_file = find_built_in(family, feature.name) != nullptr;
        text += fmt::format("{} {:<22}{}\n", is_file ? '*' : ' ', feature.name, feature.summary);
      }
    }
    print(text +
          "\n* is made of constructs. 'pauta courses NAME' prints it as a file that you can "
          "change.\n");
    return Exit::ok;
  }

  std::string titles_like(const Language& first) const {
    std::vector<std::string> titles;
    for (const Language& language : languages()) {
      if (lang.empty() ? language.family == first.family : &language == &first)
        titles.emplace_back(language.title);
    }
    return join(titles, ", ");
  }

  // Whatever is printed works as a course file.
  Exit show(const Language& language) const {
    const std::string base = fmt::format("base = \"{}\"", language.name);
    const BuiltInFile* file = find_built_in(language.family, name);
    if (file == nullptr) {
      print(fmt::format("# {}\nversion = 1\n{}\nwith = [\"{}\"]\n",
                        find_feature(language, name)->summary, base, name));
      return Exit::ok;
    }
    std::string text(file->text);
    const std::size_t line = text.find("\nbase = ") + 1;
    print(text.replace(line, text.find('\n', line) - line, base));
    return Exit::ok;
  }
};

}  // namespace

Command courses_command() {
  return {"courses", "List the built-in courses and features, or print one as a course file",
          "pauta courses\n"
          "pauta courses do-while --lang pmm > pauta.toml",
          declare<Courses>};
}

}  // namespace pauta::cli
