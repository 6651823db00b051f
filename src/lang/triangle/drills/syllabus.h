// What compilers of Triangle are examined on, in one course. The book's drills, those of features
// and of constructs, the random tests and the rules each have a file.
#pragma once

#include "generate/syllabus.h"
#include "lang/triangle/drills/constructs.h"

namespace pauta::triangle::drills {

Tests book_basics();
Tests book_drills();
// For each thing that the course's features add: a probe, and then its drills.
std::vector<Tests> feature_tests(const Course& course);
std::vector<Rule> base_rules(const Course& course);

class TriangleSyllabus final : public Syllabus {
 public:
  explicit TriangleSyllabus(Course course);
  TriangleSyllabus(const TriangleSyllabus&) = delete;
  TriangleSyllabus& operator=(const TriangleSyllabus&) = delete;

  Node frame(Nodes sections) const override;
  Capacity capacity() const override { return {600, 400, 100}; }
  std::optional<Node> simplest(const std::string& sort) const override;
  std::vector<SpellingChoice> spellings() const override;
  Tests basics() const override;
  std::vector<Probe> probes() const override;
  Tests drills(const FeatureSet& avoided) const override;
  Test random_test(Dice& dice, const FeatureSet& avoided) const override;
  std::vector<Rule> rules() const override;
  std::vector<InheritedBug> inherited_bugs() const override;

  const Course& course() const { return course_; }
  std::string source_of(const Test& test) const;
  // With pauta's own compiler; null if the test is not valid.
  std::unique_ptr<Program> compile(const Test& test) const;
  // It compiles, ends, and does nothing undefined.
  bool is_safe(const Test& test) const;

 private:
  Tests without_broken(Tests tests) const;

  Course course_;
  Spelling spelling_;
  ConstructTests constructs_;
};

}  // namespace pauta::triangle::drills
