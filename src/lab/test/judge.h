// Gives programs to the compiler under test, and says how each fared.
#pragma once

#include <set>

#include "lab/compare/compare.h"
#include "lab/compiler/messages.h"
#include "lab/generate/generator.h"

namespace pauta::lab {

using Patience = Compiler::Patience;

// How much of a compiler has been written: its parser, its checks too, or all of it.
enum class Stage { syntax, checks, code };

struct Verdict {
  enum class Kind {
    passed,
    miscompiled,  // there is code, and it is wrong
    rejected,
    crashed,
    hung,
  };
  // A use of a template, and the test that it is in, or -1 for the frame around them all.
  struct Use {
    std::string template_name;
    int test = -1;
    Span span;
    // For a load, the suffix of its instruction.
    std::optional<std::string> load;
    bool is_loop = false;
  };

  Kind kind = Kind::passed;
  Printed program;
  Compilation compilation;
  // One for each cause. There is just one unless it was miscompiled, and none if it passed.
  std::vector<Discrepancy> discrepancies;
  // The program has no output, so that to pass it proves nothing.
  bool silent = false;
  // pauta's translation.
  std::string ours;
  std::vector<Use> uses;

  bool passed() const { return kind == Kind::passed; }
  // The compiler took the program, whatever it made of it.
  bool compiled() const { return kind <= Kind::miscompiled; }
  bool has_cause(const std::string& cause) const;
  // The tests that a discrepancy lies in; -1 is the frame.
  std::set<int> tests_of(const Discrepancy& found) const;
};

class Judge {
 public:
  Judge(Compiler& compiler, Stage stage, unsigned jobs)
      : compiler(compiler), stage(stage), jobs(jobs) {}

  // These throw Interrupted. The first two may be called from several threads.
  Compilation compile(const Generator& generator, const std::string& source,
                      Patience patience = Patience::usual) const;
  // The program must be valid.
  Verdict judge(const Generator& generator, Printed program,
                Patience patience = Patience::usual) const;
  std::vector<Verdict> judge_all(const Generator& generator,
                                 const std::vector<Tests>& programs) const;
  void for_each(std::size_t count, const std::function<void(std::size_t)>& work) const;

  // Of a compilation that has been made already.
  Verdict verdict_on(const Generator& generator, Printed program, Compilation compilation) const;
  // Of a valid program that pauta can't compile: only the compiler's own failure shows.
  Verdict verdict_without_reference(Printed program, Compilation compilation) const;
  // Whether it went through without a word against the program.
  bool was_accepted(const Compilation& compilation) const;

  Compiler& compiler;
  const Stage stage;
  unsigned jobs;
  UsualOutput usual;
  CompareOptions options;
};

// For a crash or a hang, on any program.
Discrepancy failure_of_the_compiler(const Compilation& compilation);

// Whether a program is valid, ends, and does nothing undefined.
bool is_sound(const Printed& program, const Generator& generator);

}  // namespace pauta::lab
