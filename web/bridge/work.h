// What the user has written in the page, and the program that it loads as.
#pragma once

#include <nlohmann/json.hpp>
#include <string>

#include "lab/load.h"

namespace pauta::web {

using Json = nlohmann::json;

struct Work {
  std::string lang;
  std::string text;
  std::string input;
  std::string call;

  friend bool operator==(const Work&, const Work&) = default;
};

Work work_of(const Json& request);
lab::Loaded load(const Work& work, Diagnostics& diagnostics);

}  // namespace pauta::web
