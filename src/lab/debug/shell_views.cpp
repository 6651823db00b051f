// The debugger's commands that show the source, the variables and the frames.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "lab/debug/expression.h"
#include "lab/debug/picture.h"
#include "lab/debug/shell.h"
#include "support/text.h"

namespace pauta::lab {
namespace {

std::string table_of(const std::vector<MemoryRow>& rows) {
  std::string text;
  for (const MemoryRow& row : rows) {
    const std::string name = row.role == MemoryRow::Role::operand ? "(operand)" : row.name;
    text += fmt::format("  {:>9}  {}{}{}\n", row.place, name.empty() ? "" : name + " = ", row.value,
                        row.type.empty() ? "" : " (" + row.type + ")");
  }
  return text;
}

}  // namespace

Shell::Answer Shell::list(std::string_view where) {
  constexpr int around = 5;
  const int current = debugger_.lines().of(debugger_.timeline().machine().next());
  if (source() == nullptr) return complaint("the source is not at hand");
  int first = listed_to_ > 0 ? listed_to_ + 1 : current - around;
  int last = first + 2 * around;
  if (const auto range = split(where, ','); range.size() == 2) {
    first = positive(trim(range[0])).value_or(1);
    last = positive(trim(range[1])).value_or(INT32_MAX);
  } else if (!where.empty()) {
    const Location location = locate(where);
    if (!location.mistake.empty()) return complaint(location.mistake);
    first = location.line - around;
    last = std::min(location.line, source()->line_count()) + around;
  }
  std::string text;
  for (int line = std::max(first, 1); line <= std::min(last, source()->line_count()); ++line) {
    text += (line == current ? ">" : " ") + quote(line);
    listed_to_ = line;
  }
  if (!text.empty()) return {text};
  return complaint(fmt::format("the source has only {}", count_of(source()->line_count(), "line")));
}

Shell::Answer Shell::info(std::string_view what) {
  const auto is = [&](std::string_view topic) { return topic.starts_with(what); };
  if (is("locals")) return variables(false);
  if (is("args")) return variables(true);
  if (is("breakpoints") || is("watchpoints")) return list_points();
  if (is("stack")) return frames({});
  if (is("frame")) return memory({});
  if (!is("registers")) {
    const auto meant = closest_name(what, {"locals", "args", "breakpoints", "registers"});
    return complaint(meant ? fmt::format("try 'info {}'", *meant)
                           : "'info' shows locals, args, breakpoints or registers");
  }
  std::string text;
  for (const RegisterValue& each : draw(debugger_, machine_).registers)
    text += fmt::format("{} = {}\n", each.name, each.value);
  return {text};
}

Shell::Answer Shell::variables(bool parameters) {
  const Inspector inspector = debugger_.inspector();
  const std::vector<Frame> all = inspector.machine().frames();
  const Routine* routine =
      all.empty() ? nullptr : debugger_.program().symbols.routine_at(all[frame_].at);
  // The variables of code that is in no routine are the globals.
  const std::vector<Reference> held =
      inspector.variables_of(all, routine != nullptr ? std::optional(frame_) : std::nullopt);
  const std::size_t first_local = routine != nullptr ? routine->parameters.size() : 0;
  std::string text;
  for (std::size_t i = 0; i < held.size(); ++i) {
    if ((i < first_local) == parameters)
      text += fmt::format("{} = {}\n", held[i].variable->name, inspector.text_of(held[i]));
  }
  return {!text.empty() ? text : parameters ? "no arguments\n" : "no locals\n"};
}

Shell::Answer Shell::print(std::string_view expression) {
  const Evaluation value = evaluate(expression, debugger_.inspector(frame_));
  return value.failed ? complaint(value.text)
                      : Answer{fmt::format("{} = {}\n", expression, value.text)};
}

Shell::Answer Shell::who(std::string_view expression) {
  const Evaluation value = evaluate(expression, debugger_.inspector(frame_));
  if (value.failed) return complaint(value.text);
  if (!value.reference) return complaint("only a variable, an element or a field is written");
  std::vector<Cell> cells;
  debugger_.inspector().read(*value.reference, cells);
  std::set<std::string> told;
  std::string text;
  for (const Cell& cell : cells) {
    if (!cell.writer || !told.insert(where(*cell.writer)).second) continue;
    text += fmt::format("{}{} was last written at {}\n{}", cells.size() > 1 ? "part of " : "",
                        expression, where(*cell.writer), quote(debugger_.lines().of(*cell.writer)));
  }
  return {text.empty() ? fmt::format("the program has not written {}\n", expression) : text};
}

// "#1 move(discs = 2), at line 6".
std::string Shell::heading_of(const std::vector<Frame>& all, std::size_t frame) const {
  const Inspector inspector = debugger_.inspector();
  const Routine* routine = debugger_.program().symbols.routine_at(all[frame].at);
  std::vector<std::string> arguments;
  for (const Reference& each : inspector.variables_of(all, frame)) {
    if (arguments.size() == routine->parameters.size()) break;
    arguments.push_back(each.variable->name + " = " + excerpt(inspector.text_of(each)));
  }
  const int line = debugger_.lines().of(all[frame].at);
  return fmt::format("#{} {}{}\n", frame,
                     routine != nullptr
                         ? fmt::format("{}({})", routine->name, join(arguments, ", "))
                         : "the program",
                     line > 0 ? fmt::format(", at line {}", line) : "");
}

Shell::Answer Shell::frames(std::string_view) {
  const std::vector<Frame> all = debugger_.timeline().machine().frames();
  constexpr std::size_t most_shown = 200;
  std::string text;
  for (std::size_t frame = 0; frame < std::min(all.size(), most_shown); ++frame)
    text += heading_of(all, frame);
  return {all.size() > most_shown ? text + fmt::format("and {} more\n", all.size() - most_shown)
                                  : text};
}

Shell::Answer Shell::choose_frame(std::string_view number) {
  const std::vector<Frame> all = debugger_.timeline().machine().frames();
  const auto chosen =
      number.empty() ? static_cast<std::int64_t>(frame_) : parse_integer(number).value_or(-1);
  if (chosen < 0 || chosen >= std::ssize(all))
    return complaint("there is no such frame; 'backtrace' lists them");
  frame_ = static_cast<std::size_t>(chosen);
  return {heading_of(all, frame_) + quote(debugger_.lines().of(all[frame_].at))};
}

Shell::Answer Shell::up(std::string_view count) { return pass_frames(count, 1); }

Shell::Answer Shell::down(std::string_view count) { return pass_frames(count, -1); }

Shell::Answer Shell::pass_frames(std::string_view count, std::int64_t direction) {
  const std::optional<int> times = count.empty() ? 1 : positive(count);
  if (!times) return complaint(fmt::format("'{}' is not a number of frames", excerpt(count)));
  return choose_frame(std::to_string(static_cast<std::int64_t>(frame_) + direction * *times));
}

Shell::Answer Shell::memory(std::string_view) {
  const Picture picture = draw(debugger_, machine_);
  std::vector<std::string> registers;
  for (const RegisterValue& each : picture.registers)
    registers.push_back(fmt::format("{} = {}", each.name, each.value));
  std::string text = join(registers, ", ") + "\n";
  if (!picture.globals.empty()) text += "globals\n" + table_of(picture.globals);
  if (picture.hidden_frames > 0) text += fmt::format("({} outer frames)\n", picture.hidden_frames);
  for (auto box = picture.frames.rbegin(); box != picture.frames.rend(); ++box) {
    if (box->routine.empty() && box->rows.empty()) continue;
    text +=
        fmt::format("frame of {}, {} = {}\n{}", box->routine.empty() ? "the program" : box->routine,
                    machine_.frame_base, box->frame.base, table_of(box->rows));
  }
  return {text};
}

}  // namespace pauta::lab
