// Makes programs in one language: well typed, terminating, free of undefined behaviour, and small
// enough for the machine's default memory.
#pragma once

#include <functional>
#include <memory>

#include "generate/syllabus.h"
#include "lab/load.h"

namespace pauta::lab {

using namespace generate;

class Generator {
 public:
  explicit Generator(Course course);

  const Course& course() const { return course_; }
  const Language& language() const { return *language_; }
  const Syllabus& syllabus() const { return *syllabus_; }
  // The cases of templates that the course leaves out.
  FeatureSet left_out() const { return {course_.without.begin(), course_.without.end()}; }
  // "input", with the extension of the language.
  std::string file_name() const;

  // For another course of the language, in the same spelling wherever that is not the default.
  Generator in_course(Course course) const;
  // From now on its programs have names of this seed's own, so that no two seeds give the same
  // text.
  void vary(std::uint64_t seed);
  // Its middling numbers are all larger by this seed's own amount, which keeps their order. Nothing
  // if the generator doesn't vary.
  std::optional<Test> with_other_numbers(Test test) const;
  void respell(const Spelling& words);
  Printed print(const Tests& program) const;
  // With pauta's own compiler.
  Loaded compile(const Printed& program, Diagnostics& diagnostics) const;

  // The tests in their order, in as few programs as will hold them.
  std::vector<Tests> pack(Tests tests) const;
  // Its tests are kept clear of `avoided`, and none is `unwanted`. It may have none at all.
  Tests random_program(Dice& dice, const FeatureSet& avoided,
                       const std::function<bool(const Test&)>& unwanted = {}) const;

  // The names of the language's templates, in the order in which the fixed tests bring them in.
  // Those that only the `avoided` features use are left out.
  std::vector<std::string> templates(const FeatureSet& avoided = {}) const;

 private:
  bool fits(const Tests& program) const;

  Course course_;
  const Language* language_;
  std::shared_ptr<const Syllabus> syllabus_;
  Spelling spelling_{{"indent", "  "}};
  Spelling default_spelling_;
  int number_shift_ = 0;
};

}  // namespace pauta::lab
