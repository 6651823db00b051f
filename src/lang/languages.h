// The table of source languages.
#pragma once

#include <memory>
#include <span>
#include <string_view>

#include "lang/common/options.h"
#include "machine/common/program.h"

namespace pauta {

struct Language {
  // As --lang takes it.
  std::string_view name;
  std::string_view title;
  // In lower case, separated by spaces.
  std::string_view extensions;
  // The name of the machine that it compiles to.
  std::string_view machine;
  // How much a text looks like this language, from 0 (not at all) to 100 (surely). A program with
  // errors must still be recognised.
  int (*resemblance)(const Source& text);
  // Null if there are errors.
  std::unique_ptr<Program> (*compile)(const Source& text, const CompileOptions& options,
                                      Diagnostics& diagnostics);
};

std::span<const Language> languages();
const Language* find_language(std::string_view name);

}  // namespace pauta
