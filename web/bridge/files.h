// Files that the user opens and downloads. JSON carries their bytes as a string, one character for
// each byte.
#pragma once

#include <string>
#include <string_view>

#include "bridge/work.h"

namespace pauta::web {

// The file's language, if that can be told, and its text; for an object file, that is its listing.
Json open_file(const std::string& name, std::string_view characters);
// Null if the work has errors.
Json object_file(const Work& work, const ObjectOptions& options);

}  // namespace pauta::web
