// What a compiler has been seen to get right, and from that, what a failure needs.
#pragma once

#include <map>

#include "generate/tree.h"

namespace pauta::lab {

// What a failing program has that no right one had.
struct Needs {
  enum class Kind {
    features,
    combinations,  // each feature is right by itself, but not within the other
    literals,
    everything,  // nothing in it is new
  };
  Kind kind = Kind::everything;
  std::vector<generate::Feature> traits;

  // The template that they all belong to, if that says where the mistake is; or empty.
  std::string only_template() const;
  // For combinations, those that speak only of templates; for features, the first.
  Needs general() const;
  // All that is new is where that template is used.
  bool has_in_new_surroundings(const std::string& template_name) const;
  generate::FeatureSet names() const;
  // Given traits_of() a test.
  bool are_among(const generate::FeatureSet& others) const;
};

// The names of its features, of its combinations and of its literals.
generate::FeatureSet traits_of(const generate::Node& node);

// What a test shows if it passes: the names of its traits and of its templates.
struct Lesson {
  explicit Lesson(const generate::Test& test);

  generate::FeatureSet names;
};

class Experience {
 public:
  void add(const Lesson& lesson);
  std::vector<generate::Feature> new_features(const generate::Tests& program) const;
  // If a template is known to be at fault, what is new in the others is left out.
  Needs needs_of(const generate::Tests& program, const std::string& template_name = "") const;

  // The kind of construct that a template's mistake is in, such as a division, whatever its
  // operands. It has no traits if most tests use that kind.
  Needs family_of(const generate::Tests& program, const std::string& template_name) const;

  // Few tests have a feature of this template, so a small program has it only if it needs it.
  bool is_rare(const std::string& template_name) const;

 private:
  std::vector<generate::Feature> unseen(std::vector<generate::Feature> traits) const;

  // How many tests have had each trait, and each template.
  std::map<std::string, std::size_t> seen_;
  std::size_t tests_ = 0;
};

}  // namespace pauta::lab
