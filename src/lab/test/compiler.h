// The compiler under test: a shell command, with the habits that students' compilers have. It may
// exit 0 after an error or 1 after success, write to a fixed name, or never exit at all.
#pragma once

#include <atomic>
#include <optional>
#include <string>

#include "support/process/process.h"

namespace pauta::lab {

struct CompilerSetup {
  // With {in} and {out}. Without {out} or `writes`, the code is its standard output.
  std::string line;
  // The file that it writes instead of {out}; {in} may be part of the name.
  std::string writes;
  // Where it runs; empty for the current folder.
  std::filesystem::path folder;
  // An existing folder, for the files given to the command.
  std::filesystem::path scratch;
  // As in Job.
  std::vector<std::string> wrapper;
  double seconds = 10;
};

struct Compilation {
  // Empty if it wrote none.
  std::string code;
  ProcessResult process;
  // It said that something was wrong, by its exit code or in words.
  bool complained = false;
  // It was killed by a signal or for its appetite.
  bool died = false;
  // It failed, and printed a stack trace.
  bool threw = false;
  bool hung = false;

  // How it ended, and the start of what it printed.
  std::string account() const;
};

// Ctrl-C was pressed.
struct Interrupted {};

class Compiler {
 public:
  // With `full`, it is given all the time that the command allows.
  enum class Patience { usual, full };

  // A file that `writes` names is put back as it was by the destructor.
  Compiler(CompilerSetup command, std::string file_name);
  Compiler(const Compiler&) = delete;
  Compiler& operator=(const Compiler&) = delete;
  ~Compiler();

  // Throws Interrupted. Several threads may call it, if can_run_twice().
  Compilation compile(const std::string& source, Patience patience);
  bool can_run_twice() const { return command_.writes.empty() || names_input(); }
  // Takes a compilation that went well as the measure of the others.
  void calibrate(const Compilation& good);
  std::size_t compilations() const { return compilations_; }

 private:
  bool names_input() const { return command_.writes.find("{in}") != std::string::npos; }
  std::filesystem::path written_for(const std::string& input) const;
  double time_limit(Patience patience) const;
  void interpret(Compilation& compilation) const;

  CompilerSetup command_;
  std::string file_name_;
  std::optional<std::string> displaced_;
  std::atomic<std::size_t> compilations_ = 0;
  // How it behaves when all is well.
  int usual_status_ = 0;
  std::size_t usual_complaints_ = 0;
  std::optional<double> usual_seconds_;
  bool lingers_ = false;
};

}  // namespace pauta::lab
