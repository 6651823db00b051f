// The program that a command works on: the options that say how to read it, and reading it.
#pragma once

#include <string>

#include "cli/course_options.h"
#include "lab/load.h"

namespace pauta::cli {

struct ProgramFile {
  std::string path;
  std::string lang;
  CourseOptions course;

  // Declares the positional argument `name`, --lang, and the options of the course.
  void declare(Options& options, const std::string& name, const std::string& help);
  // Throws FileError if the file can't be read.
  lab::Loaded load(Diagnostics& diagnostics, const Purpose& purpose = {}) const;
};

// The exit code for a file that didn't load.
Exit exit_for_unloaded(const lab::Loaded& loaded, const Diagnostics& diagnostics);

}  // namespace pauta::cli
