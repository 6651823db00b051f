// A JVM that stays running, and compiles one program after another with fresh copies of the
// compiler's classes.
#pragma once

#include "lab/compiler/java_command.h"
#include "support/process/server.h"

namespace pauta::lab {

class WarmJvm {
 public:
  // The job's command starts the launcher.
  explicit WarmJvm(const Job& job) : server_(job) {}

  // As a JVM of its own would have ended, given the job's input and limits. Nothing if this one
  // ended under it, so that the result is not known.
  std::optional<ProcessResult> run(const JavaCommand& command, Job job);
  // To be called after each run, once its files have been read. False if the JVM is of no more use.
  bool clean_up();

 private:
  std::optional<ProcessResult> ask(const Job& job);

  Server server_;
  bool has_answered_ = false;
};

}  // namespace pauta::lab
