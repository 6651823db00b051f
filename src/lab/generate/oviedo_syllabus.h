// What compilers of C--, Python-- and dlp are examined on. The drills, the random checks and the
// rules each have a file.
#pragma once

#include "lab/generate/oviedo_forms.h"
#include "lab/generate/syllabus.h"
#include "lang/common/options.h"

namespace pauta::lab::oviedo_checks {

class OviedoSyllabus final : public Syllabus {
 public:
  OviedoSyllabus(std::string_view language, std::optional<Conversions> conversions);

  Node frame(Nodes sections) const override;
  Capacity capacity() const override { return {4000, 500, 40}; }
  std::optional<Node> simplest(const std::string& sort) const override;
  std::vector<SpellingChoice> spellings() const override;
  Checks basics() const override;
  std::vector<Probe> probes() const override;
  Checks drills(const FeatureSet& avoided) const override;
  Check random_check(Dice& dice, const FeatureSet& avoided) const override;
  std::vector<Rule> rules() const override;

 private:
  Course course_;
};

}  // namespace pauta::lab::oviedo_checks
