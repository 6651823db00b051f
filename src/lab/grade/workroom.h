// Where one submission is built and run, apart from the teacher and from the rest of the class.
#pragma once

#include <functional>

#include "lab/grade/roster.h"
#include "support/process/scratch_folder.h"

namespace pauta::lab {

// What holds for every submission of a run.
struct Confinement {
  bool is_sandboxed = true;
  // What a submission must not see: the class, the suite and the marks.
  std::vector<std::filesystem::path> secrets;
};

// Keeps of pauta's own environment only what finds the tools, so that nothing else can be passed
// on.
void forget_the_environment();

// Without a sandbox, root runs commands as another user. This takes from such users their right to
// the secrets, and returns those that it had to change.
std::vector<std::filesystem::path> lock_away(const Confinement& confinement);

class Workroom {
 public:
  // Takes the submission in. Throws FileError, or std::filesystem's own error.
  Workroom(const Submission& submission, const Confinement& confinement,
           const std::filesystem::path& parent);

  // Does work that runs the submission's commands, under wrapper(). Its exceptions are passed on.
  void confine(const std::function<void()>& work) const;

  const std::filesystem::path& project() const { return project_; }
  const std::filesystem::path& scratch() const { return scratch_; }
  const std::vector<std::string>& wrapper() const { return wrapper_; }

 private:
  ScratchFolder own_;
  bool is_sandboxed_;
  std::filesystem::path project_, scratch_;
  std::vector<std::string> wrapper_;
};

}  // namespace pauta::lab
