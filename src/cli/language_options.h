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

}  // namespace pauta::cli
