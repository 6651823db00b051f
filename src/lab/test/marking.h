// Turns an examination into marks: one for each template, each rule and each program of the
// teacher's suite.
#pragma once

#include "lab/test/examination.h"
#include "lab/test/suite.h"

namespace pauta::lab {

struct Mark {
  std::string name;
  double score = 0;
  double max_score = 1;
  // Why it was lost.
  std::string output;
};

// Every submission gets the same marks in the same order. It may be used from several threads.
class MarkingScheme {
 public:
  // `suite` is a folder, or empty. Throws FileError.
  MarkingScheme(const Language& language, const CompileOptions& options, std::uint64_t seed,
                const std::string& suite, FeatureSet without);

  // Every mark, lost for this reason.
  std::vector<Mark> nothing(const std::string& reason) const;
  // The random programs stop after `seconds`. After Ctrl-C, the marks mean nothing.
  std::vector<Mark> mark(CompilerSetup setup, double seconds) const;

 private:
  const Language& language_;
  CompileOptions options_;
  std::uint64_t seed_;
  FeatureSet without_;
  std::vector<SuiteCase> suite_;
  std::vector<std::string> names_;
};

}  // namespace pauta::lab
