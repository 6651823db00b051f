// Grades a class: builds each submission and marks it on the same programs as the rest.
#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "lab/grade/gradebook.h"
#include "lang/languages.h"

namespace pauta::lab {

struct GradeOptions {
  // Each of its subfolders is a submission.
  std::string folder;
  const Language* language = nullptr;
  CompileOptions compile;
  std::string build;
  std::string compiler;
  std::string writes;
  std::string suite;
  FeatureSet without;
  std::uint64_t seed = 1;
  // For each submission.
  unsigned build_seconds = 600;
  unsigned seconds = 300;
  unsigned jobs = 1;
  // Every `shards`-th submission, from the one with this index.
  std::size_t shard = 0;
  std::size_t shards = 1;
  bool sandboxed = true;
};

// Told of each submission as it is done, and whether its result was kept from an earlier run. It
// may be called from several threads at once.
using GradeProgress = std::function<void(const GradeResult& result, bool kept)>;

// After an interruption, the submissions that weren't finished have no result.
void grade(const GradeOptions& options, Gradebook& gradebook, const GradeProgress& progress);

}  // namespace pauta::lab
