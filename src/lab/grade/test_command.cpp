#include "lab/grade/test_command.h"

#include <fmt/core.h>

#include <algorithm>

#include "lab/test/learnt_course.h"
#include "lang/courses.h"
#include "support/files.h"
#include "support/text.h"

namespace pauta::lab {
namespace {

// Double quotes are understood on Windows too.
std::string as_one_word(const std::string& text) {
  const auto is_plain = [](char c) { return is_name_part(c) || c == '-' || c == ',' || c == '.'; };
  return std::all_of(text.begin(), text.end(), is_plain) ? text : '"' + text + '"';
}

bool needs_a_file(const Course& course, const CourseOutline& outline) {
  Diagnostics ignored;
  const std::optional<Course> flagged =
      choose_course({outline.base, "", outline.with, outline.without}, ignored);
  return !flagged || flagged->words != course.words ||
         flagged->code.primitives.size() != course.code.primitives.size() ||
         std::any_of(course.constructs.begin(), course.constructs.end(),
                     [](const auto& construct) { return construct->feature.empty(); });
}

}  // namespace

std::string test_command_for(const Course& course, const std::string& file) {
  const CourseOutline outline(course);
  const bool names_the_file = !file.empty() && needs_a_file(course, outline);
  std::string command =
      "pauta test --course " +
      as_one_word(names_the_file ? text_of(path_of(file).filename()) : outline.base);
  if (outline.code.tam_format)
    command += fmt::format(" --tam-format {}", name_of(*outline.code.tam_format));
  if (!outline.with.empty()) command += " --with " + as_one_word(join(outline.with, ","));
  if (!outline.without.empty()) command += " --without " + as_one_word(join(outline.without, ","));
  return command;
}

}  // namespace pauta::lab
