#include "machine/common/describe.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.h"

namespace pauta {
namespace {

std::string within_routine(const Program& program, CodeAddress at) {
  const Routine* routine = program.symbols.routine_at(at);
  return routine != nullptr ? fmt::format(" in '{}'", excerpt(routine->name)) : "";
}

std::string claimed_line(const Program& program, CodeAddress at) {
  const int line = program.claimed.line_of(at);
  if (line == 0) return "";
  std::string_view file = program.claimed.file;
  // Of a path that is too long to show, the file's name says the most.
  if (excerpt(file) != file) file.remove_prefix(file.find_last_of("/\\") + 1);
  return fmt::format(", compiled from {}:{}", excerpt(file), line);
}

void add_calls(const Program& program, const std::vector<CodeAddress>& calls,
               std::vector<std::string>& notes) {
  constexpr std::size_t shown_at_each_end = 6;
  std::vector<std::string> lines;
  for (auto call = calls.begin(); call != calls.end();) {
    const auto next = std::find_if(call, calls.end(), [&](CodeAddress c) { return c != *call; });
    // The program's own template calls `main`; the user wrote no such call.
    if (*call < program.size() &&
        !(program.compiled && program.origins.of(*call).parent == no_origin)) {
      const int line = program.source.line_of(program.origins.of(*call).span.begin);
      lines.push_back(fmt::format("called from {}:{}{}{}{}", program.source.name(), line,
                                  within_routine(program, *call), claimed_line(program, *call),
                                  next - call > 1 ? fmt::format(" ({} times)", next - call) : ""));
    }
    call = next;
  }
  if (lines.size() > 2 * shown_at_each_end + 1) {
    const std::size_t hidden = lines.size() - 2 * shown_at_each_end;
    lines.erase(lines.begin() + shown_at_each_end + 1, lines.end() - shown_at_each_end);
    lines[shown_at_each_end] = fmt::format("... {} more ...", hidden);
  }
  notes.insert(notes.end(), lines.begin(), lines.end());
}

}  // namespace

Diagnostic describe(const Program& program, Severity severity, const Fault& what, CodeAddress at,
                    const std::vector<CodeAddress>& calls) {
  Diagnostic diagnostic{severity, what.code, {program.source, {}}, what.message, what.hint};
  if (at < program.size()) {
    const Origin& origin = program.origins.of(at);
    diagnostic.place.span = origin.span;
    diagnostic.notes.push_back(
        fmt::format("at instruction {}, '{}'{}{}{}", at, excerpt(program.instruction_text(at)),
                    program.compiled ? fmt::format(" of {}", origin.name()) : "",
                    within_routine(program, at), claimed_line(program, at)));
  }
  add_calls(program, calls, diagnostic.notes);
  return diagnostic;
}

Diagnostic describe(const Program& program, const Finding& finding) {
  Diagnostic diagnostic =
      describe(program, finding.severity, finding.what, finding.at, finding.calls);
  if (finding.span) diagnostic.place.span = finding.span;
  return diagnostic;
}

Diagnostic describe(const Program& program, const Stop& stop, std::uint64_t max_steps) {
  if (stop.kind == Stop::Kind::faulted) {
    return describe(program, Severity::error, stop.fault, stop.at, stop.calls);
  }
  const Fault limit{"step-limit"_code,
                    fmt::format("the program was stopped at the limit of {} steps", max_steps),
                    "if this isn't an endless loop, raise --max-steps"};
  Diagnostic diagnostic = describe(program, Severity::error, limit, stop.at, stop.calls);
  diagnostic.limit = true;
  return diagnostic;
}

}  // namespace pauta
