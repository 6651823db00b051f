// Makes a failing program small, by edits of its tree. Each try may cost half a second of the
// compiler under test, so the boldest edits come first.
#pragma once

#include <functional>

#include "generate/syllabus.h"

namespace pauta::generate {

struct ShrinkJudge {
  std::function<Printed(const Tests&)> print;
  // Whether a program is valid and well defined. It is cheap.
  std::function<bool(const Tests&)> is_sound;
  // The index of the first of these programs that still fails, if any does.
  std::function<std::optional<std::size_t>(const std::vector<Tests>&)> first_failing;
  // How many programs to offer at once. The result doesn't depend on it.
  std::size_t width = 1;
  // Shrinking stops when this returns true, and gives the smallest program so far.
  std::function<bool()> must_stop;
  // The compiler takes only milliseconds, so every edit is worth a try.
  bool is_quick = false;
};

Tests shrink(Tests program, const Syllabus& syllabus, const ShrinkJudge& judge);

}  // namespace pauta::generate
