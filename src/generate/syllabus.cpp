#include "generate/syllabus.h"

namespace pauta::generate {

Node Syllabus::assemble(const Tests& program) const {
  Nodes sections;
  for (std::size_t index = 0; index < program.size(); ++index) {
    const Nodes& own = program[index].parts;
    for (std::size_t section = 0; section < own.size(); ++section) {
      if (index == 0) sections.push_back(list(own[section].pattern));
      for (const Node& item : own[section].parts) {
        sections[section].parts.emplace_back(item).test = static_cast<int>(index);
      }
    }
  }
  return frame(std::move(sections));
}

FeatureSet Syllabus::varying_features() const {
  FeatureSet varying;
  for (const Probe& probe : probes()) {
    for (const Feature& feature : features_of(probe.test)) varying.insert(feature.name);
  }
  for (const Feature& feature : features_of(list("", basics()))) varying.erase(feature.name);
  return varying;
}

Tests Syllabus::fixed_tests() const {
  Tests tests = basics();
  for (Probe& probe : probes()) tests.push_back(std::move(probe.test));
  append(tests, drills({}));
  return tests;
}

}  // namespace pauta::generate
