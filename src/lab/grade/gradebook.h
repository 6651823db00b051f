// The folder that marks are written to. Each file appears whole, and a submission's results.json
// last, so a run that was interrupted can go on from what is there.
#pragma once

#include <filesystem>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "lab/grade/reports.h"

namespace pauta::lab {

class Gradebook {
 public:
  // Makes the folder. Like all the rest, it throws FileError if it can't.
  explicit Gradebook(const std::filesystem::path& folder);

  // Whether pauta has written marks to a folder, or is about to.
  static bool is_at(const std::filesystem::path& folder);

  const std::filesystem::path& folder() const { return folder_; }
  std::optional<GradeResult> stored(const std::string& submission) const;
  // It may be called from several threads at once.
  void add(const GradeResult& result);
  // Writes grades.csv and report.html, of the results that were added.
  void finish() const;
  std::size_t size() const { return report_.size(); }

 private:
  std::filesystem::path folder_;
  std::mutex mutex_;
  ClassReport report_;
};

// Joins the results in the shards' folders. Returns how many of the class have none in any.
std::size_t merge(const std::vector<std::string>& shards, Gradebook& into);

// Those that aren't hidden, in the order of their names.
std::vector<std::filesystem::path> subfolders_of(const std::filesystem::path& folder);

}  // namespace pauta::lab
