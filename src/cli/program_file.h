// The program that a command works on: the options that say how to read it, and reading it.
#pragma once

#include <string>

#include "cli/command.h"
#include "lab/load.h"

namespace pauta::cli {

// The option --conversions.
struct ConversionsOption {
  std::string name;

  void declare(Options& options);
  std::optional<Conversions> rule() const;
};

struct ProgramFile {
  std::string path;
  std::string lang;
  ConversionsOption conversions;
  bool no_succ = false;

  // Declares the positional argument `name`, --lang, --conversions and --no-succ.
  void declare(Options& options, const std::string& name, const std::string& help);
  // Throws FileError if the file can't be read. `call` is the --call that it is loaded for.
  lab::Loaded load(Diagnostics& diagnostics, const std::string& call = {}) const;
};

// The exit code for a file that didn't load.
Exit exit_for_unloaded(const Diagnostics& diagnostics);

}  // namespace pauta::cli
