// From a file's bytes to a program: tells what the file holds, then compiles or reads it.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "lang/languages.h"
#include "machine/machines.h"

namespace pauta::lab {

struct LoadOptions {
  // A language's or a machine's name. If empty, the extension decides, and then the content.
  std::string lang;
  CompileOptions compile;
};

struct Loaded {
  // Null for machine code.
  const Language* language = nullptr;
  // Null if the file is of no known kind.
  const MachineKind* machine = nullptr;
  // Null if there were errors.
  std::unique_ptr<Program> program;
};

// Leaves `diagnostics` referring to the file, and sorted.
Loaded load(const std::string& name, std::string_view bytes, const LoadOptions& options,
            Diagnostics& diagnostics);

// Everything that LoadOptions::lang may be.
std::vector<std::string> lang_names();

}  // namespace pauta::lab
