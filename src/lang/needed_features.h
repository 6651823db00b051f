// Tells a user which features would admit a program that their course rejects. It finds out by
// compiling the program again with each, so it knows no feature by name, and is never wrong about
// the line that it speaks of.
#pragma once

#include "lang/languages.h"

namespace pauta {

// `diagnostics` are those of compiling `text` in `course`, sorted. If features, or another built-in
// course of the language, clear the line of the first error, that error comes to name them.
void name_needed_features(const Source& text, const Course& course, const Purpose& purpose,
                          Diagnostics& diagnostics);

}  // namespace pauta
