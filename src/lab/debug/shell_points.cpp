// The debugger's commands for breakpoints and watchpoints.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "lab/debug/expression.h"
#include "lab/debug/shell.h"
#include "support/text.h"

namespace pauta::lab {
namespace {

std::string description_of(const Breakpoint& breakpoint) {
  return fmt::format("at line {}{}{}", breakpoint.line,
                     breakpoint.routine != nullptr ? ", in " + breakpoint.routine->name : "",
                     breakpoint.condition.empty() ? "" : ", if " + breakpoint.condition);
}

}  // namespace

// "12", "input.txt:12" or "move".
Shell::Location Shell::locate(std::string_view where) const {
  where = where.substr(where.rfind(':') + 1);
  if (const std::optional<int> line = positive(where)) return {*line};
  const Symbols& symbols = debugger_.program().symbols;
  std::vector<std::string_view> names;
  for (const Routine& routine : symbols.routines) {
    names.emplace_back(routine.name);
    if (routine.name != where) continue;
    const std::optional<int> line = debugger_.lines().first_of(routine, symbols);
    if (line) return {*line, &routine};
    return {.mistake = fmt::format("'{}' has no statement to stop at", routine.name)};
  }
  const std::optional<std::string_view> meant = closest_name(where, names);
  return {.mistake = fmt::format("'{}' is not a line number or a function{}", excerpt(where),
                                 meant ? fmt::format("; did you mean '{}'?", *meant) : "")};
}

Shell::Answer Shell::set_breakpoint(std::string_view argument) {
  const std::size_t split_at = std::min(argument.find(" if "), argument.size());
  const std::string_view where = trim(argument.substr(0, split_at));
  const std::string condition(trim(argument.substr(std::min(split_at + 4, argument.size()))));
  const Lines& lines = debugger_.lines();
  const Location location =
      where.empty() ? Location{lines.of(debugger_.timeline().machine().next())} : locate(where);
  if (!location.mistake.empty()) return complaint(location.mistake);
  const std::optional<int> line = lines.with_code_from(location.line);
  if (!line)
    return complaint(fmt::format("there is no code on line {} or after it", location.line));
  std::vector<Breakpoint>& all = debugger_.breakpoints;
  const auto is_same = [&](const Breakpoint& each) {
    return each.line == *line && each.routine == location.routine && each.condition == condition;
  };
  if (std::none_of(all.begin(), all.end(), is_same))
    all.push_back({*line, location.routine, ++points_made_, condition});
  return {fmt::format("will stop {}\n", description_of({*line, location.routine, 0, condition}))};
}

Shell::Answer Shell::watch(std::string_view expression) {
  const Evaluation value = evaluate(expression, debugger_.inspector(frame_));
  if (value.failed) return complaint(value.text);
  if (!value.reference) return complaint("only a variable, an element or a field can be watched");
  debugger_.watchpoints.push_back({std::string(expression), *value.reference, ++points_made_});
  return {fmt::format("watching {}, which is {}\n", expression, value.text)};
}

// A number is a line if a breakpoint is on that line, and otherwise one of `info breakpoints`.
Shell::Answer Shell::remove(std::string_view what) {
  const auto remove_if = [&](const auto& is_breakpoint, const auto& is_watchpoint) {
    return std::erase_if(debugger_.breakpoints, is_breakpoint) +
           std::erase_if(debugger_.watchpoints, is_watchpoint);
  };
  std::size_t removed = remove_if(
      [&](const Breakpoint& each) {
        return what.empty() || positive(what) == each.line ||
               (each.routine != nullptr && each.routine->name == what);
      },
      [&](const Watchpoint& each) { return what.empty() || each.expression == what; });
  const auto is_numbered = [&](const auto& each) {
    const std::vector<std::string_view> numbers = split(what, ' ');
    return std::count(numbers.begin(), numbers.end(), std::to_string(each.number)) > 0;
  };
  if (removed == 0) removed = remove_if(is_numbered, is_numbered);
  if (removed == 0)
    return complaint("there is no such breakpoint or watchpoint; 'info breakpoints' lists them");
  return {fmt::format("deleted {}\n", removed)};
}

Shell::Answer Shell::list_points() const {
  std::map<int, std::string> lines;
  for (const Breakpoint& each : debugger_.breakpoints) {
    lines[each.number] = "breakpoint " + description_of(each);
  }
  for (const Watchpoint& each : debugger_.watchpoints)
    lines[each.number] = "watchpoint on " + each.expression;
  std::string text;
  for (const auto& [number, line] : lines) text += fmt::format("{:>3}  {}\n", number, line);
  return {text.empty() ? "no breakpoints or watchpoints\n" : text};
}

}  // namespace pauta::lab
