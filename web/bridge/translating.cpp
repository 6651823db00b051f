#include "bridge/translating.h"

#include "bridge/catalogue.h"
#include "bridge/messages.h"

namespace pauta::web {
namespace {

// Past this, the listing is shown without its ties to the source, which would slow typing down.
constexpr CodeAddress most_tied_instructions = 100'000;

Json uses_of(const Program& program, const Places& places) {
  Json uses = Json::array();
  for (const Origin& origin : program.origins.uses()) {
    Json use = {{"name", origin.name()}, {"range", places.range_of(origin.span)}};
    if (origin.rule != nullptr && origin.rule->kind == Template::Kind::program) use["whole"] = true;
    if (origin.parent != no_origin) use["parent"] = origin.parent;
    uses.push_back(std::move(use));
  }
  return uses;
}

// A listing has labels and directives too. The machine's reader knows which lines are instructions.
Json instructions_of(const Program& program, const MachineKind& machine, const CodeOptions& options,
                     const Source& listing) {
  Diagnostics ignored(listing);
  const std::unique_ptr<Program> read = machine.read_text(listing, options, ignored);
  Json instructions = Json::array();
  if (!read || read->size() != program.size()) return instructions;
  for (CodeAddress at = 0; at < program.size(); ++at) {
    instructions.push_back({{"use", program.origins.id_of(at)},
                            {"line", listing.line_of(read->origins.of(at).span.begin)}});
  }
  return instructions;
}

Json code_of(const lab::Loaded& loaded, const Places& places) {
  const Program& program = *loaded.program;
  const Source listing = program.compiled ? Source("listing", program.listing()) : program.source;
  const bool tied = program.size() <= most_tied_instructions;
  return {
      {"listing", listing.text()},
      {"uses", tied ? uses_of(program, places) : Json::array()},
      {"instructions", tied ? instructions_of(program, *loaded.machine, loaded.course.code, listing)
                            : Json::array()}};
}

}  // namespace

Json translate(const Work& work) {
  Diagnostics diagnostics;
  const lab::Loaded loaded = load(work, diagnostics);
  const Places places(loaded.bad_course ? Source("program", "") : diagnostics.source());
  const bool runnable = loaded.program && loaded.program->can_run(diagnostics);
  if (runnable) loaded.program->verify(diagnostics);
  diagnostics.sort();
  Json answer = {{"messages", places.messages_of(diagnostics)}, {"runnable", runnable}};
  if (loaded.program) answer["code"] = code_of(loaded, places);
  if (loaded.language != nullptr) answer["course"] = describe_course(loaded.course);
  return answer;
}

}  // namespace pauta::web
