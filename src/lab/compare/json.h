// The result of a comparison as JSON.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "lab/compare/compare.h"

namespace pauta::lab {

nlohmann::ordered_json object_of(const Discrepancy& discrepancy, const Source& source);
// One object and a line end.
std::string json_of(const Comparison& comparison);

}  // namespace pauta::lab
