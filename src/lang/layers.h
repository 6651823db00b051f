// A course file and the chain of its bases.
#pragma once

#include "course/file.h"
#include "lang/courses.h"

namespace pauta {

struct Layer {
  CourseFile file;
  // The name of a built-in course; empty for a user's file.
  std::string built_in;
};

// The bases first, and `name` last. The first is always a language's own built-in course. There are
// none if there are errors.
std::vector<Layer> read_layers(const std::string& name, const FileReader& read,
                               Diagnostics& diagnostics);

}  // namespace pauta
