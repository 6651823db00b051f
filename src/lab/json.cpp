#include "lab/json.h"

#include <nlohmann/json.hpp>

namespace pauta::lab {
namespace {

using Json = nlohmann::ordered_json;

Json versioned() { return {{"version", 1}}; }

// A file's name need not be valid UTF-8.
std::string text_of(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

Json list_of(const std::vector<Diagnostic>& diagnostics) {
  Json list = Json::array();
  for (const Diagnostic& diagnostic : diagnostics) {
    const Position position = diagnostic.place.position();
    list.push_back({{"file", diagnostic.place.source.name()},
                    {"line", position.line},
                    {"column", position.column},
                    {"severity", name_of(diagnostic.severity)},
                    {"code", diagnostic.code.name},
                    {"message", diagnostic.message},
                    {"hint", diagnostic.hint},
                    {"notes", diagnostic.notes}});
  }
  return list;
}

}  // namespace

std::string json_of(const Diagnostics& diagnostics) {
  Json json = versioned();
  json["diagnostics"] = list_of(diagnostics.all());
  return text_of(json);
}

}  // namespace pauta::lab
