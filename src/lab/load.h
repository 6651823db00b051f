// From a file's bytes to a program: tells what the file holds, then compiles or reads it.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "lang/courses.h"
#include "machine/machines.h"

namespace pauta::lab {

struct LoadOptions {
  // A language's or a machine's name. If it is empty, a file is machine code if its extension or
  // content say so. Source is then in the course that was chosen, or else in the language that its
  // extension or content show.
  std::string lang;
  // Its language is filled in from the above.
  CourseChoice course;
  // The user didn't name the course, so an extension of another machine's language overrules it.
  bool course_is_default = false;
  Purpose purpose;
};

struct Loaded {
  // Null for machine code.
  const Language* language = nullptr;
  // Null if the file is of no known kind.
  const MachineKind* machine = nullptr;
  // Null if there were errors.
  std::unique_ptr<Program> program;
  // For machine code, only its CodeOptions mean anything.
  Course course;
  // The errors are in the choice of the course or in its file, and not in the program.
  bool bad_course = false;
};

// These three leave `diagnostics` referring to the file, and sorted.

// Whatever a user gives. An error names the features that would admit the program, if any would.
Loaded load(const std::string& name, std::string_view bytes, const LoadOptions& options,
            Diagnostics& diagnostics);
// Source in a course that is known.
Loaded load_source(const std::string& name, std::string_view bytes, const Course& course,
                   Diagnostics& diagnostics);
// What a compiler of that course has written.
Loaded load_code(const std::string& name, std::string_view bytes, const Course& course,
                 Diagnostics& diagnostics);

// Everything that LoadOptions::lang may be.
std::vector<std::string> lang_names();

}  // namespace pauta::lab
