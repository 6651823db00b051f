// Finds by trial how a program takes its source and gives its code, and which language it compiles.
#pragma once

#include "lab/project/samples.h"
#include "lab/project/site.h"

namespace pauta::lab {

struct Manner {
  std::string language;
  // What follows the entry's command: " {in} {out}".
  std::string arguments;
  std::string reads, writes;
};

struct TrialOptions {
  std::optional<Course> course;
  bool may_be_its_variant = true;
  // What the user has said. With `is_whole`, the entry's command has its arguments already.
  std::string reads;
  bool is_whole = false;
  // Otherwise it is enough that it tells a valid program from a broken one.
  bool wants_code = true;
  bool is_cold = false;
  double seconds_for_each = 10;
};

struct TrialResult {
  std::optional<Manner> manner;
  // Without one: the run that says most about why, and whether the program is a front end at least.
  ProcessResult telling_run;
  bool checks_programs = false;
};

// In a copy of the entry's folder. Throws Interrupted and FileError.
TrialResult find_manner(const Site& site, const Entry& entry, const TrialOptions& options);

}  // namespace pauta::lab
