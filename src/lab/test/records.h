// An examination as programs read it: as JSON, and as cases saved in a folder.
#pragma once

#include <filesystem>
#include <map>

#include "lab/test/examination.h"

namespace pauta::lab {

std::string json_of(const Examination& examination, const Generator& generator);

// The cases of one run. Each has a subfolder of its own, and those of earlier runs stay as they
// are.
class SavedCases {
 public:
  SavedCases(const Generator& generator, std::filesystem::path folder)
      : generator_(generator), folder_(std::move(folder)) {}

  // Returns the subfolder, which may have held the same program already. A finding may be saved
  // again once more is known of it. Throws FileError.
  std::filesystem::path save(const Bug& bug);

 private:
  const Generator& generator_;
  std::filesystem::path folder_;
  // The cause of the finding in each subfolder that this run has made.
  std::map<std::filesystem::path, std::string> made_;
};

}  // namespace pauta::lab
