// What compilers of Oviedo's languages are examined on. The drills, the random tests and the rules
// each have files of their own.
#pragma once

#include "course/course.h"
#include "generate/syllabus.h"
#include "lang/oviedo/drills/draft.h"

namespace pauta::oviedo::drills {

class OviedoSyllabus final : public Syllabus {
 public:
  OviedoSyllabus(const Syntax& syntax, Course course);

  Node frame(Nodes sections) const override { return Draft::frame(syntax_, std::move(sections)); }
  Capacity capacity() const override { return {4000, 500, 40}; }
  std::optional<Node> simplest(const std::string& sort) const override;

  std::vector<SpellingChoice> spellings() const override;
  Tests basics() const override;
  std::vector<Probe> probes() const override;
  Tests drills(const FeatureSet& avoided) const override;
  Test random_test(Dice& dice, const FeatureSet& avoided) const override;
  std::vector<Rule> rules() const override;
  FeatureSet varying_features() const override;
  std::vector<Sign> signs() const override;

  const Course& course() const { return course_; }
  Draft draft() const { return {syntax_, course_}; }
  // In pauta's own spelling.
  std::string source_of(const Test& test) const;
  // Null if the course doesn't take it.
  std::unique_ptr<Program> compiled(const Test& test) const;
  // It compiles, ends soon, and does nothing undefined.
  bool runs_cleanly(const Test& test) const;

 private:
  // A course's words and constructs may take a name or a form away from a test.
  Tests those_that_compile(Tests tests) const;

  const Syntax& syntax_;
  Course course_;
  Spelling spelling_ = {{"indent", "  "}};
};

}  // namespace pauta::oviedo::drills
