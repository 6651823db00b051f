#include "lab/debug/lines.h"

#include <algorithm>

#include "lab/outline.h"

namespace pauta::lab {
namespace {

bool is_entry(const Program& program, CodeAddress at) {
  const Routine* routine = program.symbols.routine_at(at);
  return routine != nullptr && routine->code.begin == at;
}

// Where a jump or a branch goes; a call is neither.
std::optional<CodeAddress> jump_from(const Program& program, CodeAddress at) {
  const std::optional<CodeAddress> target = program.normal_form(at).target;
  return target && *target < program.size() && !is_entry(program, *target) ? target : std::nullopt;
}

}  // namespace

Lines::Lines(const Program& program)
    : lines_(program.size()),
      stops_(program.size(), !program.compiled),
      claimed_(std::any_of(program.claimed.lines.begin(), program.claimed.lines.end(),
                           [](int line) { return line > 0; })) {
  if (program.compiled) find_statements(program);
  for (CodeAddress at = 0; at < program.size() && !program.compiled; ++at) {
    lines_[at] = claimed_ ? program.claimed.line_of(at)
                          : program.source.line_of(program.origins.of(at).span.begin);
  }
  merge_within_lines(program);
}

// A function whose body is one expression has no statements, so that expression counts as one, and
// so does each of its limbs.
void Lines::find_statements(const Program& program) {
  const Outline outline(program);
  const Origins& origins = program.origins;
  std::vector<OriginId> unit_of(origins.uses().size());
  for (OriginId use = 0; use < unit_of.size(); ++use) {
    const CodeRange code = outline.code_of(use);
    const bool is_statement = outline.statement_of(use) == use;
    const bool is_body = !is_statement && code.begin < code.end && is_entry(program, code.begin);
    const OriginId outer = is_statement ? use : unit_of[origins[use].parent];
    const bool is_limb = outline.statement_of(outer) != outer && code.begin > 0 &&
                         jump_from(program, code.begin - 1);
    unit_of[use] = is_body || is_limb ? use : outer;
  }
  for (CodeAddress at = 0; at < program.size(); ++at) {
    const OriginId unit = unit_of[origins.id_of(at)];
    const CodeRange code = outline.code_of(unit);
    lines_[at] = program.source.line_of(origins[unit].span.begin);
    // The debugger does not stop at a declaration or a definition, whose own code only reserves
    // space.
    if (at != code.begin || origins.of(at).rule->kind < Template::Kind::statement) continue;
    // A loop may begin with a jump to its test.
    const std::optional<CodeAddress> test = jump_from(program, at);
    stops_[test && code.contains(*test) ? *test : at] = true;
  }
}

// Several statements on one line give only one stop. The line gets another wherever a jump can
// enter it, so `while (i < 3) i = i + 1;` stops once in each turn of the loop.
void Lines::merge_within_lines(const Program& program) {
  std::vector<bool> is_way_in(program.size());
  for (CodeAddress at = 0; at < program.size(); ++at) {
    const std::optional<CodeAddress> target = jump_from(program, at);
    if (target && (*target <= at || lines_[*target] != lines_[at])) is_way_in[*target] = true;
  }
  int stopped_on = 0;
  for (CodeAddress at = 0; at < program.size(); ++at) {
    if (is_way_in[at] || is_entry(program, at)) stopped_on = 0;
    stops_[at] = stops_[at] && lines_[at] != stopped_on && lines_[at] != 0;
    if (stops_[at]) stopped_on = lines_[at];
  }
}

std::optional<int> Lines::first_of(const Routine& routine, const Symbols& symbols) const {
  for (CodeAddress at = routine.code.begin; at < lines_.size() && at < routine.code.end; ++at) {
    if (stops_[at] && symbols.routine_at(at) == &routine) return lines_[at];
  }
  return std::nullopt;
}

std::optional<int> Lines::with_code_from(int line) const {
  std::optional<int> first;
  for (CodeAddress at = 0; at < lines_.size(); ++at) {
    if (stops_[at] && lines_[at] >= line) first = std::min(lines_[at], first.value_or(INT32_MAX));
  }
  return first;
}

}  // namespace pauta::lab
