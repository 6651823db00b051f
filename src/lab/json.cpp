#include "lab/json.h"

#include "lab/json_objects.h"

namespace pauta::lab {
namespace {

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

void add_suspect(Json& finding, const Suspect& suspect, const Source& source) {
  const Position position = source.position(suspect.span.begin);
  finding["template"] = suspect.name;
  finding["line"] = position.line;
  finding["column"] = position.column;
  finding["statement"] = source.text(suspect.statement);
  Json& rows = finding["code"] = Json::array();
  for (const SideBySide& row : suspect.code) {
    rows.push_back({{"ours", row.ours},
                    {"theirs", row.theirs},
                    {"line", row.their_line},
                    {"differs", row.differs}});
  }
}

}  // namespace

Json versioned() { return {{"version", 1}}; }

// A file's name need not be valid UTF-8.
std::string dumped(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

Json object_of(const Discrepancy& discrepancy, const Source& source) {
  Json finding = {{"kind", name_of(discrepancy.kind)}, {"template", ""},
                  {"message", discrepancy.message},    {"source", source.text()},
                  {"stdin", discrepancy.input},        {"expected", discrepancy.expected},
                  {"actual", discrepancy.actual}};
  if (!discrepancy.call.empty()) finding["call"] = discrepancy.call;
  if (discrepancy.suspect) add_suspect(finding, *discrepancy.suspect, source);
  if (discrepancy.evidence) finding["diagnostic"] = object_of(*discrepancy.evidence);
  return finding;
}

std::string json_of(const Diagnostics& diagnostics) {
  Json json = versioned();
  Json& list = json["diagnostics"] = Json::array();
  for (const Diagnostic& diagnostic : diagnostics.all()) list.push_back(object_of(diagnostic));
  return dumped(json);
}

// A program may have millions of instructions, so each is written out as soon as it is made.
std::string json_of(const Program& program, const std::vector<CodeAddress>& explained) {
  std::string text = R"({"version": 1, "instructions": [)";
  for (const CodeAddress& at : explained) {
    const Origin& origin = program.origins.of(at);
    const Position position = program.source.position(origin.span.begin);
    const Json instruction = {{"address", at},
                              {"text", program.instruction_text(at)},
                              {"template", origin.name},
                              {"line", position.line},
                              {"column", position.column}};
    text.append(&at == explained.data() ? "\n  " : ",\n  ").append(instruction.dump());
  }
  return text + "\n]}\n";
}

std::string json_of(const Comparison& comparison) {
  Json json = versioned();
  json["programs"] = 1;
  json["runs"] = comparison.runs;
  Json& findings = json["findings"] = Json::array();
  for (const Discrepancy& each : comparison.discrepancies) {
    findings.push_back(object_of(each, comparison.source));
  }
  json["unsupported"] = Json::array();
  return dumped(json);
}

}  // namespace pauta::lab
