// One submission's marks, and results.json, which is both Gradescope's format and the record that
// resuming and merging read.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "lab/test/marking.h"

namespace pauta::lab {

struct GradeResult {
  // The name of its folder, as text.
  std::string submission;
  std::vector<Mark> marks;
  // Digests: of what it was marked on, which merged results must share; of how it was built and
  // run; and of its files as grading left them.
  std::string scheme;
  std::string settings;
  std::string files;
  // How many submissions there were, in all shards.
  std::size_t class_size = 0;

  double score() const;
  double max_score() const;
};

std::string results_json(const GradeResult& result);

// Nothing if there is no such file, or it isn't one of ours. Throws FileError if it is from a
// later pauta.
std::optional<GradeResult> read_result(const std::filesystem::path& file);

}  // namespace pauta::lab
