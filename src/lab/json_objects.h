// The pieces that the commands' JSON shares. It brings in the JSON library, which is slow to
// compile, so only files that write JSON include it.
#pragma once

#include <nlohmann/json.hpp>

#include "support/diagnostics.h"

namespace pauta::lab {

using Json = nlohmann::ordered_json;

Json versioned();
Json object_of(const Diagnostic& diagnostic);
std::string dumped(const Json& json);

}  // namespace pauta::lab
