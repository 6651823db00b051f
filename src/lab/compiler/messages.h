// What a compiler meant by the way that it ended and by what it printed. Exit codes say little, and
// many compilers print the same exception on every run, so each run is measured against a good one.
#pragma once

#include <optional>
#include <set>

#include "lab/compiler/compiler.h"
#include "lab/compiler/traces.h"

namespace pauta::lab {

struct Compilation : CompilerRun {
  // The lines in which it says that the program is wrong.
  std::vector<std::string> complaints;
  // One of those leaves no doubt, so it counts even against code that runs right.
  bool objects = false;
  // It exited with another code than usual.
  bool failed = false;
  // A stack trace that it doesn't print when all is well.
  std::optional<Trace> trace;
  // The start of what it printed, without what it always prints.
  std::vector<std::string> news;
  // It failed, or wrote something new to its standard error.
  bool seems_to_complain = false;
  // It was killed by a signal or for using too much memory.
  bool died = false;
  int signal = 0;
  bool hung = false;

  // A parser that recovers from an error often leaves a tree that the next phase fails on. That
  // says no more than the error did.
  bool crashed() const { return (died || trace) && !objects; }
  // For a compiler that writes no code, and may print its tree instead.
  bool is_content() const { return complaints.empty() && !failed && !crashed() && !hung; }
  // It wrote code without a word against the program.
  bool accepted() const {
    return !code.empty() && complaints.empty() && !seems_to_complain && !crashed() && !hung;
  }
  // How it ended, and its news.
  std::string account() const;
  // The line that best says why it refused the program; or empty.
  std::string reason() const;
  // The line of the source that its first complaint names, or 0.
  int line_complained_of() const;
};

// What a compiler does when all is well.
class UsualOutput {
 public:
  // Until a good run has been seen, it prints nothing and exits with 0.
  void learn_from(const CompilerRun& good);

  Compilation interpret(CompilerRun run) const;

 private:
  int status_ = 0;
  bool lingers_ = false;
  std::set<std::string> lines_, traces_;
};

// A message without its numbers and paths, which change from one program to the next.
std::string without_particulars(std::string_view message);
// Also without what it quotes of the program, so that one cause gives one text.
std::string without_quotations(std::string_view message);

}  // namespace pauta::lab
