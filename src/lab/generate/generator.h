// Makes programs in one language: well typed, terminating, free of undefined behaviour, and small
// enough for the machine's default memory.
#pragma once

#include <memory>

#include "lab/generate/syllabus.h"
#include "lab/load.h"

namespace pauta::lab {

class Generator {
 public:
  Generator(const Language& language, CompileOptions options);

  const Language& language() const { return language_; }
  const Syllabus& syllabus() const { return *syllabus_; }
  // "input.cmm".
  std::string file_name() const;

  void respell(const Spelling& words);
  Printed print(const Checks& program) const;
  // With pauta's own compiler.
  Loaded compile(const Printed& program, Diagnostics& diagnostics) const;

  // The checks in their order, in as few programs as will hold them.
  std::vector<Checks> pack(Checks checks) const;
  // It has no checks if they can't be kept clear of `avoided`.
  Checks random_program(Dice& dice, const FeatureSet& avoided) const;

  // Every basic check, probe and drill.
  Checks fixed_checks() const;
  // The names of the language's templates, in the order in which the fixed checks bring them in.
  std::vector<std::string> templates() const;

 private:
  bool fits(const Checks& program) const;

  const Language& language_;
  CompileOptions options_;
  std::unique_ptr<Syllabus> syllabus_;
  Spelling spelling_{{"indent", "  "}};
};

}  // namespace pauta::lab
