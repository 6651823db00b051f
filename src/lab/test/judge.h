// Gives one program to the compiler under test, and says how it fared.
#pragma once

#include "lab/compare.h"
#include "lab/generate/generator.h"
#include "lab/test/compiler.h"

namespace pauta::lab {

struct Verdict {
  enum class Kind {
    passed,
    miscompiled,  // there is code, and it is wrong
    rejected,     // the compiler gave up, as it does over a feature that it lacks
    died,
    hung,
  };

  Kind kind = Kind::passed;
  Printed program;
  Compilation compilation;
  // Unless it passed.
  Discrepancy discrepancy;
  // The program has no output, so that to pass it proves nothing.
  bool silent = false;
  // pauta's translation.
  std::string ours;
  // The templates that the program uses; those whose own instructions are ours in every use; and
  // those with an instruction that is another.
  std::set<std::string> templates, alike, unlike;

  bool passed() const { return kind == Kind::passed; }
};

// The program must be valid.
Verdict judge(Printed program, const Generator& generator, Compiler& compiler,
              Compiler::Patience patience);

// Whether the compiler wrote code without a word against the program.
bool was_accepted(const Compilation& compilation);

// Whether a program is valid, ends, and does nothing undefined.
bool is_sound(const Printed& program, const Generator& generator);

}  // namespace pauta::lab
