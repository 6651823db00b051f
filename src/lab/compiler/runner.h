// Runs a compiler's command for one job, in a warm JVM where that can be done.
#pragma once

#include <memory>

#include "lab/compiler/warm_jvm.h"

namespace pauta::lab {

// The line with {in} and {out} replaced. It is one pass, so a path may itself hold those.
std::string filled_in(std::string_view line, const std::string& in, const std::string& out);

struct Invocation {
  // With {in} and {out}, which stand for these two files.
  std::string line;
  std::filesystem::path in, out;
  // Its standard input.
  std::string source;
  double seconds = 10;
  bool is_cold = false;
  // For a new process, as in Job.
  std::function<bool(double)> has_done_enough;
};

class Runner {
 public:
  Runner(std::filesystem::path folder, std::vector<std::string> wrapper,
         std::shared_ptr<Launchers> launchers)
      : folder_(std::move(folder)),
        wrapper_(std::move(wrapper)),
        launchers_(std::move(launchers)) {}

  // The compiler's files stay as it left them until the next call of run() or tidy().
  ProcessResult run(const Invocation& invocation);
  void tidy();
  bool was_warm() const { return was_warm_; }

 private:
  Job job_for(const std::string& command, const Invocation& invocation) const;
  std::optional<ProcessResult> run_warm(const JavaCommand& command, const Invocation& invocation);

  std::filesystem::path folder_;
  std::vector<std::string> wrapper_;
  std::shared_ptr<Launchers> launchers_;
  std::unique_ptr<WarmJvm> jvm_;
  // The command that started it.
  std::string jvm_start_;
  bool was_warm_ = false, is_untidy_ = false;
  // How many warm JVMs in a row have ended under the compiler.
  int losses_ = 0;
};

}  // namespace pauta::lab
