// The expressions of `print`, `watch` and `who`: variables with their elements and fields, the
// machine's registers, numbers, and arithmetic and comparisons on those.
#pragma once

#include <string>
#include <string_view>

#include "lab/debug/inspector.h"

namespace pauta::lab {

struct Evaluation {
  // The value as text, or else what is wrong.
  std::string text;
  bool failed = false;
  // If the expression names a variable or a part of one.
  std::optional<Reference> reference;
};

Evaluation evaluate(std::string_view expression, const Inspector& inspector);

}  // namespace pauta::lab
