// What translators of BPL are examined on. Most are a loop around sscanf, so programs have single
// spaces, no indentation, at most nine functions and at most five locals in each.
#pragma once

#include "lab/generate/bpl_forms.h"
#include "lab/generate/syllabus.h"

namespace pauta::lab::bpl_checks {

class BplSyllabus final : public Syllabus {
 public:
  Node frame(Nodes sections) const override { return std::move(sections[0]); }
  Capacity capacity() const override { return {4000, 4000, 9}; }
  std::optional<Node> simplest(const std::string& sort) const override;
  std::vector<SpellingChoice> spellings() const override;
  Checks basics() const override;
  std::vector<Probe> probes() const override;
  Checks drills(const FeatureSet& avoided) const override;
  Check random_check(Dice& dice, const FeatureSet& avoided) const override;
  std::vector<Rule> rules() const override;
  bool demands_errors() const override { return false; }
};

}  // namespace pauta::lab::bpl_checks
