// Makes a failing program small, by edits of its tree. Each try may cost half a second of the
// compiler under test, so the boldest edits come first.
#pragma once

#include <functional>

#include "lab/generate/generator.h"

namespace pauta::lab {

struct ShrinkJudge {
  // Whether a program is valid and well defined. It is cheap.
  std::function<bool(const Checks&)> is_sound;
  // The index of the first of these programs that still fails, if any does.
  std::function<std::optional<std::size_t>(const std::vector<Checks>&)> first_failing;
  // How many programs to offer at once. The result doesn't depend on it.
  std::size_t width = 1;
  // When it says so, the program is returned as it is by then.
  std::function<bool()> must_stop;
};

Checks shrink(Checks program, const Generator& generator, const ShrinkJudge& judge);

}  // namespace pauta::lab
