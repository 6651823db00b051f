// What a compiler of one language is examined on: drills that bring in one feature at a time,
// random checks, and an invalid program for each rule.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lab/generate/dice.h"
#include "lab/generate/print.h"

namespace pauta::lab {

// Something that is spelled in several ways, and a check that uses it and little else.
struct SpellingChoice {
  Check probe;
  // The first is pauta's default.
  std::vector<Spelling> ways;
};

// A feature that many years' compilers lack.
struct Probe {
  Check check;
  // For a compiler that passes over what it can't read: a check that differs only within the
  // feature. If both give the same code, the feature is missing, not wrong.
  std::optional<Check> contrast;
};

struct Rule {
  // What breaks it: "assigning a real to an int".
  std::string name;
  std::string template_name;
  Check valid;
  Check invalid;
};

// What one program may hold, so that a less thrifty translation still fits the machine.
struct Capacity {
  std::size_t instructions = 0;
  int data = 0;
  std::size_t routines = 0;
};

// Every check that runs `read` or the like has this feature.
inline constexpr const char* reading_feature = "reading input";

class Syllabus {
 public:
  virtual ~Syllabus() = default;

  // The program made of these sections, each of which is a list.
  virtual Node frame(Nodes sections) const = 0;
  virtual Capacity capacity() const = 0;
  // A literal that can stand for any expression of the sort, if it is an expression's.
  virtual std::optional<Node> simplest(const std::string& sort) const = 0;

  // The first choice's probe is the least that any compiler must take.
  virtual std::vector<SpellingChoice> spellings() const = 0;
  // These three are tried in this order. Each check has a feature that none before it has.
  virtual Checks basics() const = 0;
  virtual std::vector<Probe> probes() const = 0;
  virtual Checks drills(const FeatureSet& avoided) const = 0;

  // It keeps clear of `avoided` where it can.
  virtual Check random_check(Dice& dice, const FeatureSet& avoided) const = 0;

  virtual std::vector<Rule> rules() const = 0;
  // False where the course lets a compiler assume that its input is valid.
  virtual bool demands_errors() const { return true; }
};

// The first of a few tries that avoids the features, or else the last.
template <class Make>
auto avoiding(const FeatureSet& avoided, Make make) {
  constexpr int tries = 6;
  auto made = make();
  for (int tried = 1; tried < tries && uses_any(made, avoided); ++tried) made = make();
  return made;
}

}  // namespace pauta::lab
