// From what the user has said, in files and in flags, to the one Course that is meant.
#pragma once

#include <functional>
#include <optional>

#include "lang/languages.h"

namespace pauta {

// A file's bytes; or nothing, and then `why` says what went wrong.
using FileReader =
    std::function<std::optional<std::string>(const std::string& path, std::string& why)>;

struct CourseChoice {
  // A built-in course, or the path of a file. If it is empty, `language` is the course.
  std::string course;
  // If this is not the language of `course`, it takes that one's place.
  std::string language;
  std::vector<std::string> with;
  std::vector<std::string> without;
  // Features to turn on (true) or off in a language that has them. Other languages ignore these.
  std::vector<std::pair<std::string, bool>> where_known;
  std::optional<TamFormat> tam_format;
  // Unset where there are no files.
  FileReader read;
};

// Nothing if there are errors, which point into the file that has them. Its constructs have been
// verified, and their examples run.
std::optional<Course> choose_course(const CourseChoice& choice, Diagnostics& diagnostics);

// `name` must be that of a built-in course.
Course built_in_course(std::string_view name);
// The plain one comes first.
std::vector<Course> built_in_courses_of(std::string_view language);

}  // namespace pauta
