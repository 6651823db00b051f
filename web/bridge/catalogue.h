// What the page knows of the languages and the machines. It has no table of its own.
#pragma once

#include "bridge/work.h"

namespace pauta::web {

// Each built-in course, and then each machine.
Json catalogue();
// A course's base, its features, and the words and comments to highlight.
Json describe_course(const Course& course);

}  // namespace pauta::web
