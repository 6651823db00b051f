// Examines a compiler: learns its spelling, finds what it lacks, and then each of its bugs once,
// shrunk to a few lines and blamed on a template.
#pragma once

#include <functional>

#include "lab/test/judge.h"

namespace pauta::lab {

struct Bug {
  std::string template_name;
  Discrepancy discrepancy;
  std::string source;
  // Both translations, as they were written; either may be empty.
  std::string ours, theirs;
  // What the compiler said, where there is no code to speak for it.
  std::string account;
};

// A valid feature that the compiler rejects.
struct Gap {
  Feature feature;
  std::string source;
  std::string account;
};

struct TemplateResult {
  enum class Status {
    passed,
    failed,
    incomplete,  // a feature of it is unsupported
    hidden,      // another bug kept it from running, but its code is ours
    untested,
  };

  std::string name;
  Status status = Status::untested;
};

struct RuleResult {
  enum class Status {
    enforced,
    broken,    // the invalid program was accepted
    unproved,  // its valid twin was rejected too, or it wasn't tried
  };

  std::string name;
  Status status = Status::unproved;
};

struct Examination {
  std::uint64_t seed = 0;
  std::size_t programs = 0;
  std::vector<Bug> bugs;
  std::vector<Gap> gaps;
  std::vector<TemplateResult> templates;
  std::vector<RuleResult> rules;
  // What a reader should know about the run itself.
  std::vector<std::string> remarks;
  // There was no code even for the least program; the one bug says how.
  bool wrote_nothing = false;
  // The shell could not start the command.
  bool not_found = false;
};

struct ExaminationOptions {
  std::uint64_t seed = 1;
  unsigned jobs = 1;
  double seconds = 60;
  // How many random programs to try, if time allows.
  std::size_t random_programs = SIZE_MAX;
  // What comes before those may overrun `seconds`, up to this many.
  double fixed_seconds = 0;
  // Features that the course doesn't have.
  FeatureSet without;
  // Told what is being done, and what has been found so far.
  std::function<void(std::string_view, const Examination&)> progress;
};

// After Ctrl-C, it returns what it has. `generator` is left in the compiler's spelling.
Examination examine(Generator& generator, Compiler& compiler, const ExaminationOptions& options);

}  // namespace pauta::lab
