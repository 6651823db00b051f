// Reads another compiler's code. Where it doesn't load, the text is mended and read again, so that
// one bad line doesn't hide what the others do.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "lab/load.h"

namespace pauta::lab {

// An error that has been mended.
struct Flaw {
  Mend mend;
  Diagnostic error;
  int line = 0;
};

struct Reading {
  // As the compiler wrote it.
  Source text;
  // After the mends. It is null if nothing could be read.
  std::unique_ptr<Program> program;
  // An error that could not be mended. With one, the program can be looked at but not run.
  std::optional<Diagnostic> refusal;
  std::vector<Flaw> flaws;
  // The instructions that stand in for one that doesn't load, each with an index into `flaws`.
  std::map<CodeAddress, std::size_t> broken;

  int line_of(CodeAddress at) const;
  // As it was before any mend.
  std::string text_of(CodeAddress at) const;
  std::string text_of_line(int line) const;
  const Flaw* flaw_of(CodeAddress at) const;
  // The instruction itself doesn't load, rather than the label that it names.
  bool is_unreadable(CodeAddress at) const;
};

Reading read_translation(const std::string& name, std::string_view bytes, const Loaded& ours);

// The first error, or else the first warning; or null.
const Diagnostic* first_of_weight(const Diagnostics& diagnostics);

}  // namespace pauta::lab
