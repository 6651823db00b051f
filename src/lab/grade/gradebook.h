// The folder that marks are written to. Each file appears whole, and a submission's results.json
// last, so a run that was interrupted can go on from what is there.
#pragma once

#include <filesystem>
#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "lab/grade/class_report.h"
#include "lang/courses.h"

namespace pauta::lab {

struct LearntCourse {
  Course course;
  // One line, which follows the course's name: "as learnt from 7 compilers of the class".
  std::string account;
};

class Gradebook {
 public:
  // Makes the folder. Like all the rest, it throws FileError if it can't.
  explicit Gradebook(const std::filesystem::path& folder);

  // Whether pauta has written marks to a folder, or is about to.
  static bool is_at(const std::filesystem::path& folder);

  const std::filesystem::path& folder() const { return folder_; }
  // This folder, and the other folders of marks beside it.
  std::vector<std::filesystem::path> with_its_neighbours() const;

  // The one that is given, or else that of an earlier run, or else a new one. It is kept for the
  // next.
  std::uint64_t seed(std::optional<std::uint64_t> given,
                     const std::function<std::uint64_t()>& make_new) const;
  // `basis` is a digest of what the course was learnt from. Nothing if that has changed.
  std::optional<LearntCourse> learnt_course(const std::string& basis, CourseChoice flags) const;
  void keep_learnt_course(const std::string& basis, const LearntCourse& learnt) const;

  std::optional<GradeResult> stored(const std::string& submission) const;
  // It may be called from several threads at once.
  void add(const GradeResult& result);
  // Writes grades.csv, report.html and grades.xlsx, of the results that were added.
  void finish() const;
  std::size_t size() const { return report_.rows().size(); }

 private:
  std::filesystem::path folder_;
  std::mutex mutex_;
  ClassReport report_;
};

// Joins the results in the shards' folders. Returns how many of the class have none in any.
std::size_t merge(const std::vector<std::string>& shards, Gradebook& into);

}  // namespace pauta::lab
