// A language as one class has it in one term: its spelling, its rules, what has been added to it,
// and how its compilers are run and marked. This one value says which language is meant.
#pragma once

#include <map>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "course/construct.h"
#include "machine/common/program.h"

namespace pauta {

using FeatureNames = std::set<std::string, std::less<>>;
// From a keyword of the plain language to the word that a course has in its place.
using Words = std::map<std::string, std::string, std::less<>>;

// How `test` and `grade` build and run a compiler. Each is empty unless a file gives it.
struct CompilerCommands {
  std::string build;
  std::string command;
  std::string reads;
  std::string writes;
};

// What `grade` gives marks for. The three parts are weights, which share out the total.
struct MarkWeights {
  double total = 10;
  double code = 50;
  double programs = 25;
  double checks = 25;
  // Weights within `code`, by the template's name. Any other template weighs 1.
  std::map<std::string, double> templates;
};

struct Course {
  // The built-in course that this one stands on, and its row in the table of languages.
  std::string base;
  std::string language;
  // The features that are on.
  FeatureNames features;
  // What the user's files and flags have turned on and off. `without` may also name cases of a
  // template, such as "writing several values", which generated programs then leave out.
  FeatureNames with;
  FeatureNames without;
  Words words;
  std::vector<std::shared_ptr<const Construct>> constructs;
  CodeOptions code;
  CompilerCommands compiler;
  MarkWeights marks;

  bool has(std::string_view feature) const { return features.contains(feature); }
  // How this course spells a keyword of the plain language.
  std::string_view word(std::string_view keyword) const {
    const auto found = words.find(keyword);
    return found == words.end() ? keyword : found->second;
  }
};

}  // namespace pauta
