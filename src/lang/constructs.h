// Admits constructs to a course: no two may clash, each template must be sound, and each example
// must compile and end. Every function here is false after an error.
#pragma once

#include "lang/languages.h"

namespace pauta {

// "execute", "value" or "evaluate". The language must take constructs.
std::string_view function_for(const Construct& construct, const Language& language);

bool add_constructs(std::vector<Construct> constructs, Course& course, Diagnostics& diagnostics);
bool verify_constructs(const Course& course, Diagnostics& diagnostics);
// Those of the built-in features are tried by the project's tests, and not at every start.
bool try_examples(const Course& course, Diagnostics& diagnostics);

}  // namespace pauta
