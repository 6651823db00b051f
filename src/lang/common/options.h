// The choices that a course may make about how its language is compiled.
#pragma once

#include <optional>

namespace pauta {

enum class Conversions { widening, none };

struct CompileOptions {
  // Overrides the rule of C--, Python-- or dlp.
  std::optional<Conversions> conversions;
  // Whether Triangle's `E + 1` becomes `CALL succ`.
  bool succ = true;
};

}  // namespace pauta
