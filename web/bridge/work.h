// What the user has written in the page, and the program that it loads as.
#pragma once

#include <nlohmann/json.hpp>
#include <string>

#include "lab/load.h"

namespace pauta::web {

using Json = nlohmann::json;

struct Work {
  // A built-in course or a machine.
  std::string lang;
  std::string text;
  std::string input;
  std::string call;
  // The text of a course file, whose base takes the place of `lang`; or empty.
  std::string course;
  std::vector<std::string> with, without;
  // No more input will come.
  bool ended = false;

  friend bool operator==(const Work&, const Work&) = default;
};

Work work_of(const Json& request);
inline constexpr const char* course_file_name = "the course file";

lab::Loaded load(const Work& work, Diagnostics& diagnostics);

}  // namespace pauta::web
