#include "lab/debug/shell.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "lab/debug/expression.h"
#include "lab/debug/picture.h"
#include "machine/common/describe.h"
#include "support/render.h"
#include "support/text.h"

namespace pauta::lab {
namespace {

using Reason = Arrival::Reason;

Shell::Answer complaint(const std::string& why) { return {why + "\n", true}; }

std::optional<int> positive(std::string_view text) {
  const std::optional<std::int64_t> number = parse_integer(text);
  if (!number || *number < 1 || *number > INT32_MAX) return std::nullopt;
  return static_cast<int>(*number);
}

std::string as_lines(std::string_view text) {
  return std::string(text) + (text.empty() || text.ends_with('\n') ? "" : "\n");
}

std::string table_of(const std::vector<MemoryRow>& rows) {
  std::string text;
  for (const MemoryRow& row : rows) {
    const std::string name = row.role == MemoryRow::Role::operand ? "(operand)" : row.name;
    text += fmt::format("  {:>9}  {}{}\n", row.place, name.empty() ? "" : name + " = ", row.value);
  }
  return text;
}

}  // namespace

struct Shell::Verb {
  std::string_view name;
  std::string_view short_name;
  // In brackets if it may be left out.
  std::string_view argument;
  std::string_view help;
  Answer (Shell::*act)(std::string_view argument);
};

std::span<const Shell::Verb> Shell::verbs() {
  // clang-format off
  static constexpr Verb table[] = {
      {"step",             "s",  "[N]",    "run to the next line, into calls",          &Shell::move<Motion::line>},
      {"next",             "n",  "[N]",    "run to the next line, over calls",          &Shell::move<Motion::line_over_calls>},
      {"finish",           "",   "[N]",    "run until this call returns",               &Shell::move<Motion::out_of_call>},
      {"continue",         "c",  "[N]",    "run to a breakpoint, a change or the end",  &Shell::move<Motion::onward>},
      {"back",             "",   "[N]",    "go back a line",                            &Shell::move<Motion::back_line>},
      {"reverse-continue", "rc", "[N]",    "go back to a breakpoint or a change",       &Shell::move<Motion::back_onward>},
      {"stepi",            "si", "[N]",    "run one instruction",                       &Shell::move<Motion::instruction>},
      {"backi",            "bi", "[N]",    "go back one instruction",                   &Shell::move<Motion::back_instruction>},
      {"break",            "b",  "LINE",   "stop at a line",                            &Shell::set_breakpoint},
      {"watch",            "",   "NAME",   "stop when a variable, or a part, changes",  &Shell::watch},
      {"delete",           "d",  "[WHAT]", "remove a breakpoint or watchpoint, or all", &Shell::remove},
      {"print",            "p",  "EXPR",   "show a value: v[i].x, n + 1, SP",           &Shell::print},
      {"who",              "",   "EXPR",   "show the line that last wrote a variable",  &Shell::who},
      {"frames",           "bt", "",       "list the calls in progress",                &Shell::frames},
      {"memory",           "m",  "",       "draw the globals and the frames",           &Shell::memory},
      {"list",             "l",  "",       "show the lines around this one",            &Shell::list},
      {"output",           "",   "",       "show all that has been printed up to here", &Shell::output},
      {"findings",         "",   "",       "list what is wrong in the run",             &Shell::findings},
      {"goto",             "",   "N",      "go to just before finding N",               &Shell::go_to_finding},
      {"help",             "h",  "",       "list the commands",                         &Shell::help},
      {"quit",             "q",  "",       "leave",                                     &Shell::quit},
  };
  // clang-format on
  return table;
}

Shell::Answer Shell::execute(std::string_view line) {
  line = trim(line);
  if (line.empty()) return {};
  const std::string_view word = line.substr(0, line.find_first_of(" \t"));
  const std::string_view argument = trim(line.substr(word.size()));
  std::vector<std::string_view> names;
  for (const Verb& verb : verbs()) {
    names.push_back(verb.name);
    if (word != verb.name && word != verb.short_name) continue;
    if (argument.empty() != verb.argument.empty() && !verb.argument.starts_with('[')) {
      return complaint(fmt::format("usage: {} {}", verb.name, verb.argument));
    }
    return (this->*verb.act)(argument);
  }
  const std::optional<std::string_view> meant = closest_name(word, names);
  return complaint(
      fmt::format("'{}' is not a command; try '{}'", excerpt(word), meant.value_or("help")));
}

template <Motion motion>
Shell::Answer Shell::move(std::string_view count) {
  const std::optional<int> times = count.empty() ? 1 : positive(count);
  if (!times) return complaint(fmt::format("'{}' is not a number of times", excerpt(count)));
  Arrival arrival;
  for (int i = 0; i < *times && !debugger_.interrupted(); ++i) {
    arrival = debugger_.move(motion);
    if (arrival.reason >= Reason::start) break;
  }
  return {news() + account_of(arrival)};
}

// What the program has printed, and what has been found, since the user last looked.
std::string Shell::news() {
  const Timeline& timeline = debugger_.timeline();
  const std::string_view printed = timeline.output();
  std::string text = as_lines(printed.substr(std::min(output_shown_, printed.size())));
  output_shown_ = printed.size();
  for (; findings_shown_ < timeline.findings().size(); ++findings_shown_) {
    const Finding& finding = timeline.findings()[findings_shown_];
    text += fmt::format("finding {}, at {}: {} [{}]\n", findings_shown_ + 1, where(finding.at),
                        finding.what.message, finding.what.code.name);
  }
  return text;
}

std::string Shell::account_of(const Arrival& arrival) const {
  switch (arrival.reason) {
    case Reason::done: return position();
    case Reason::breakpoint: return "breakpoint\n" + position();
    case Reason::start: return "at the start\n" + position();
    case Reason::paused:
      return fmt::format("paused after step {}\n", debugger_.timeline().now()) + position();
    case Reason::watchpoint:
      return fmt::format("{} changes from {} to {}, at {}\n", arrival.expression, arrival.before,
                         arrival.after, where(arrival.writer)) +
             position();
    case Reason::end: break;
  }
  const Stop& stop = *debugger_.timeline().ending();
  if (stop.kind == Stop::Kind::faulted) return render(describe(debugger_.program(), stop, 0));
  return fmt::format("the program has ended, after {}\n",
                     count_of(static_cast<std::int64_t>(debugger_.timeline().now()), "step"));
}

std::string Shell::position() const {
  const CodeAddress at = debugger_.timeline().machine().next();
  const Program& program = debugger_.program();
  if (at >= program.size()) return "past the last instruction\n";
  std::string text = where(at) + "\n" + quote(debugger_.lines().of(at));
  const bool is_quoted = !program.compiled && !debugger_.lines().are_claimed();
  if (!is_quoted && (!debugger_.lines().is_stop(at) || !program.compiled)) {
    text += fmt::format("        next instruction: {}\n", program.instruction_text(at));
  }
  return text;
}

std::string Shell::where(CodeAddress at) const {
  const Program& program = debugger_.program();
  const int line = debugger_.lines().of(at);
  const Routine* routine = program.symbols.routine_at(at);
  const std::string& file =
      debugger_.lines().are_claimed() ? program.claimed.file : program.source.name();
  return (line > 0 ? fmt::format("line {} of {}", line, excerpt(file, SIZE_MAX))
                   : fmt::format("instruction {}", at)) +
         (routine != nullptr ? ", in " + routine->name : "");
}

const Source* Shell::source() const {
  if (!debugger_.lines().are_claimed()) return &debugger_.program().source;
  return claimed_ ? &*claimed_ : nullptr;
}

std::string Shell::quote(int line) const {
  constexpr std::size_t widest = 160;
  if (source() == nullptr || line < 1 || line > source()->line_count()) return "";
  std::string text(source()->text(source()->line_span(line)));
  std::replace(text.begin(), text.end(), '\t', ' ');
  return fmt::format("{:>5} | {}\n", line, excerpt(text, widest));
}

Shell::Answer Shell::list(std::string_view) {
  constexpr int around = 5;
  const int line = debugger_.lines().of(debugger_.timeline().machine().next());
  std::string text;
  for (int distance = -around; distance <= around && line < INT32_MAX - around; ++distance) {
    const std::string quoted = quote(line + distance);
    if (!quoted.empty()) text += (distance == 0 ? ">" : " ") + quoted;
  }
  return text.empty() ? complaint("the source is not at hand") : Answer{text};
}

Shell::Answer Shell::set_breakpoint(std::string_view line) {
  const std::optional<int> asked = positive(line);
  if (!asked) return complaint(fmt::format("'{}' is not a line number", excerpt(line)));
  const std::optional<int> with_code = debugger_.lines().with_code_from(*asked);
  if (!with_code) return complaint(fmt::format("there is no code on line {} or after it", *asked));
  debugger_.breakpoints.insert(*with_code);
  return {fmt::format("will stop at line {}\n", *with_code)};
}

Shell::Answer Shell::watch(std::string_view expression) {
  const Evaluation value = evaluate(expression, debugger_.inspector());
  if (value.failed) return complaint(value.text);
  if (!value.reference) return complaint("only a variable, an element or a field can be watched");
  debugger_.watchpoints.push_back({std::string(expression), *value.reference});
  return {fmt::format("watching {}, which is {}\n", expression, value.text)};
}

Shell::Answer Shell::remove(std::string_view what) {
  const std::size_t removed =
      std::erase_if(debugger_.breakpoints,
                    [&](int line) { return what.empty() || positive(what) == line; }) +
      std::erase_if(debugger_.watchpoints, [&](const Watchpoint& each) {
        return what.empty() || each.expression == what;
      });
  if (removed == 0) return complaint("there is no such breakpoint or watchpoint");
  return {fmt::format("deleted {}\n", removed)};
}

Shell::Answer Shell::print(std::string_view expression) {
  const Evaluation value = evaluate(expression, debugger_.inspector());
  return value.failed ? complaint(value.text)
                      : Answer{fmt::format("{} = {}\n", expression, value.text)};
}

Shell::Answer Shell::who(std::string_view expression) {
  const Evaluation value = evaluate(expression, debugger_.inspector());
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

Shell::Answer Shell::frames(std::string_view) {
  const Inspector inspector = debugger_.inspector();
  const std::vector<Frame> all = inspector.machine().frames();
  constexpr std::size_t most_shown = 200;
  std::string text;
  for (std::size_t frame = 0; frame < std::min(all.size(), most_shown); ++frame) {
    const Routine* routine = debugger_.program().symbols.routine_at(all[frame].at);
    std::vector<std::string> arguments;
    for (const Reference& each : inspector.variables_of(all, frame)) {
      if (arguments.size() == routine->parameters.size()) break;
      arguments.push_back(each.variable->name + " = " + excerpt(inspector.text_of(each)));
    }
    const int line = debugger_.lines().of(all[frame].at);
    text +=
        fmt::format("#{} {}{}\n", frame,
                    routine != nullptr ? fmt::format("{}({})", routine->name, join(arguments, ", "))
                                       : "the program",
                    line > 0 ? fmt::format(", at line {}", line) : "");
  }
  return {all.size() > most_shown ? text + fmt::format("and {} more\n", all.size() - most_shown)
                                  : text};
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

Shell::Answer Shell::output(std::string_view) { return {as_lines(debugger_.timeline().output())}; }

const std::vector<Finding>& Shell::all_findings() {
  debugger_.explore();
  findings_shown_ = debugger_.timeline().findings().size();
  return debugger_.timeline().findings();
}

Shell::Answer Shell::findings(std::string_view) {
  std::string text;
  const std::vector<Finding>& all = all_findings();
  for (std::size_t i = 0; i < all.size(); ++i) {
    text += fmt::format("{}. {}", i + 1, render(describe(debugger_.program(), all[i])));
  }
  return {text.empty() ? "no findings\n" : text};
}

Shell::Answer Shell::go_to_finding(std::string_view number) {
  const std::vector<Finding>& all = all_findings();
  const auto index = static_cast<std::size_t>(positive(number).value_or(0));
  if (index < 1 || index > all.size()) {
    return complaint(
        fmt::format("there is no finding {}; the run has {}", excerpt(number), all.size()));
  }
  debugger_.seek(all[index - 1].step);
  return {news() + fmt::format("just before: {}\n", all[index - 1].what.message) + position()};
}

Shell::Answer Shell::help(std::string_view) {
  std::string text;
  for (const Verb& verb : verbs()) {
    text += fmt::format("  {:<22}{:<4}{}\n", fmt::format("{} {}", verb.name, verb.argument),
                        verb.short_name, verb.help);
  }
  return {text};
}

Shell::Answer Shell::quit(std::string_view) {
  quit_ = true;
  return {};
}

}  // namespace pauta::lab
