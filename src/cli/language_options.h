// The options --lang and --conversions, for the commands that generate their own programs.
#pragma once

#include "cli/program_file.h"
#include "lab/generate/generator.h"

namespace pauta::cli {

struct LanguageOptions {
  std::string name;
  ConversionsOption conversions;

  void declare(Options& options, Options::Need need = Options::Need::required);
  // `name` must have been given.
  lab::Generator generator() const;
};

// --without, for the commands that examine a compiler.
struct WithoutOption {
  std::vector<std::string> names;

  void declare(Options& options);
  // Nothing, after a message, if a name is not a feature of the language.
  std::optional<lab::FeatureSet> features(const lab::Generator& generator) const;
};

}  // namespace pauta::cli
