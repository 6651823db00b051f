#include "lab/explain/explain.h"
#include "lab/json_objects.h"

namespace pauta::lab {

// A program may have millions of instructions, so each is written out as soon as it is made.
std::string json_of(const Program& program, const std::vector<CodeAddress>& explained) {
  std::string text = R"({"version": 1, "instructions": [)";
  for (const CodeAddress& at : explained) {
    const Origin& origin = program.origins.of(at);
    const Position position = program.source.position(origin.span.begin);
    const Json instruction = {{"address", at},
                              {"text", program.instruction_text(at)},
                              {"template", origin.name()},
                              {"line", position.line},
                              {"column", position.column}};
    text.append(&at == explained.data() ? "\n  " : ",\n  ").append(instruction.dump());
  }
  return text + "\n]}\n";
}

}  // namespace pauta::lab
