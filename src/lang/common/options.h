// The choices that a course may make about how its language is compiled.
#pragma once

#include <optional>
#include <string>

namespace pauta {

enum class Conversions { widening, none };

struct CompileOptions {
  // Overrides the rule of C--, Python-- or dlp.
  std::optional<Conversions> conversions;
  // Whether Triangle's `E + 1` becomes `CALL succ`.
  bool succ = true;
  // The BPL call that will be run, if any. Errors with no bearing on it are only warnings.
  std::string call;
};

}  // namespace pauta
