// The options that choose a course: --course, --with, --without, and the older flags that stand for
// one feature each.
#pragma once

#include "cli/command.h"
#include "lang/courses.h"

namespace pauta::cli {

struct CourseOptions {
  std::string course;
  std::vector<std::string> with;
  std::vector<std::string> without;
  std::string conversions;
  std::string tam_format;
  bool no_succ = false;

  // With `Count::any`, one --without takes all the words that follow it.
  void declare(Options& options, Options::Count without_count = Options::Count::one);
  // `lang` is what --lang said. With neither that nor --course, a pauta.toml here is the course.
  CourseChoice choice(const std::string& lang) const;
};

// The course of a command that generates its own programs, and so has no file to tell it by.
struct LanguageOptions {
  std::string lang;
  CourseOptions course;

  void declare(Options& options);
  // If the course is wrong, this prints a message and returns nothing.
  std::optional<Course> choose() const;
};

}  // namespace pauta::cli
