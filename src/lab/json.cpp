#include "lab/json.h"

#include "lab/json_objects.h"

namespace pauta::lab {

Json versioned() { return {{"version", 1}}; }

// A file's name need not be valid UTF-8.
std::string dumped(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

Json object_of(const Diagnostic& diagnostic) {
  const Position position = diagnostic.place.position();
  return {{"file", diagnostic.place.source.name()},
          {"line", position.line},
          {"column", position.column},
          {"severity", name_of(diagnostic.severity)},
          {"code", diagnostic.code.name},
          {"message", diagnostic.message},
          {"hint", diagnostic.hint},
          {"notes", diagnostic.notes}};
}

std::string json_of(const Diagnostics& diagnostics) {
  Json json = versioned();
  Json& list = json["diagnostics"] = Json::array();
  for (const Diagnostic& diagnostic : diagnostics.all()) list.push_back(object_of(diagnostic));
  return dumped(json);
}

}  // namespace pauta::lab
