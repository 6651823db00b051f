// What compilers of Triangle are examined on. The drills, the random checks and the rules each have
// a file.
#pragma once

#include "lab/generate/syllabus.h"
#include "lab/generate/triangle_forms.h"

namespace pauta::lab::triangle_checks {

class TriangleSyllabus final : public Syllabus {
 public:
  Node frame(Nodes sections) const override;
  Capacity capacity() const override { return {600, 400, 100}; }
  std::optional<Node> simplest(const std::string& sort) const override;
  std::vector<SpellingChoice> spellings() const override;
  Checks basics() const override;
  std::vector<Probe> probes() const override { return {}; }
  Checks drills(const FeatureSet& avoided) const override;
  Check random_check(Dice& dice, const FeatureSet& avoided) const override;
  std::vector<Rule> rules() const override;
};

}  // namespace pauta::lab::triangle_checks
