#include "bridge/session.h"

#include <algorithm>

#include "lab/debug/picture.h"
#include "machine/common/describe.h"
#include "support/text.h"

namespace pauta::lab {

// The names by which the page knows these.
NLOHMANN_JSON_SERIALIZE_ENUM(Motion, {{Motion::instruction, "instruction"},
                                      {Motion::line, "line"},
                                      {Motion::line_over_calls, "over"},
                                      {Motion::out_of_call, "out"},
                                      {Motion::onward, "run"},
                                      {Motion::back_instruction, "back-instruction"},
                                      {Motion::back_line, "back-line"},
                                      {Motion::back_onward, "back-run"}})
NLOHMANN_JSON_SERIALIZE_ENUM(MemoryRow::Role, {{MemoryRow::Role::variable, "variable"},
                                               {MemoryRow::Role::link, "link"},
                                               {MemoryRow::Role::operand, "operand"}})

}  // namespace pauta::lab

namespace pauta::web {
namespace {

// A run goes in slices, between which the page shows its progress. The first is run ahead, so that
// the timeline and the findings are there from the start.
constexpr std::uint64_t slice_steps = 1'000'000;
constexpr std::size_t most_output_bytes = 50'000;

Json rows_of(const std::vector<lab::MemoryRow>& rows) {
  Json list = Json::array();
  for (const lab::MemoryRow& row : rows) {
    Json json = {{"role", row.role},
                 {"name", row.name},
                 {"place", row.place},
                 {"value", row.value},
                 {"type", row.type},
                 {"members", rows_of(row.members)},
                 {"hasMoreMembers", row.has_more_members}};
    if (row.writer) json["writer"] = *row.writer;
    list.push_back(std::move(json));
  }
  return list;
}

// Numbers go as text, because JavaScript's have only 53 bits.
Json memory_of(const lab::Picture& picture, const MachineKind& machine) {
  Json registers = Json::array();
  for (const RegisterValue& each : picture.registers) {
    registers.push_back({{"name", each.name}, {"value", std::to_string(each.value)}});
  }
  Json frames = Json::array();
  for (const lab::FrameBox& box : picture.frames) {
    frames.push_back({{"routine", box.routine},
                      {"base", std::to_string(box.frame.base)},
                      {"rows", rows_of(box.rows)}});
  }
  return {{"registers", std::move(registers)},
          {"globals", rows_of(picture.globals)},
          {"frames", std::move(frames)},
          {"hiddenFrames", picture.hidden_frames},
          {"frameBase", machine.frame_base}};
}

std::string tail_of(std::string_view output) {
  if (output.size() <= most_output_bytes) return std::string(output);
  output.remove_prefix(output.size() - most_output_bytes);
  while (is_continuation(output.front())) output.remove_prefix(1);
  return "…" + std::string(output);
}

std::string_view state_of(const lab::Timeline& timeline, lab::Arrival::Reason reason) {
  if (timeline.is_waiting()) return "waiting";
  if (const Stop* ending = timeline.ending()) {
    return ending->kind == Stop::Kind::halted ? "halted" : "faulted";
  }
  if (reason == lab::Arrival::Reason::breakpoint) return "breakpoint";
  return reason == lab::Arrival::Reason::paused ? "paused" : "ready";
}

// While more may be typed, the input is whole lines, with one more after them for the run to stop
// at.
std::string input_of(const Work& work) {
  if (work.ended) return work.input;
  return work.input + (work.input.empty() || work.input.ends_with('\n') ? "\n" : "\n\n");
}

std::uint64_t input_at_hand(const Work& work) {
  if (work.ended) return UINT64_MAX;
  Input input(input_of(work));
  while (input.get() != Input::end) continue;
  return input.position() - 1;
}

}  // namespace

Session::Session(Work work)
    : work_(std::move(work)),
      loaded_(load(work_, diagnostics_)),
      places_(diagnostics_.source()),
      console_{Input(input_of(work_))} {
  if (!loaded_.program) return;
  // The page shows the code itself, so breakpoints are on its lines, not on those that #line names.
  loaded_.program->claimed = {};
  diagnostics_ = Diagnostics(loaded_.program->source);
  RunOptions options;
  options.call = work_.call;
  std::unique_ptr<Monitor> monitor = loaded_.program->watch(options, console_, diagnostics_);
  if (!monitor) return;
  debugger_.emplace(*loaded_.program, std::move(monitor), console_, input_at_hand(work_));
  first_step_ = debugger_->timeline().now();
  debugger_->patience = slice_steps;
  debugger_->explore();
}

Json Session::move(const Json& request) {
  if (!debugger_) return {{"refusals", places_.messages_of(diagnostics_)}};
  debugger_->seek(request.value("step", first_step_));
  if (!request.contains("motion")) return moment(lab::Arrival::Reason::done);
  const auto motion = request["motion"].get<lab::Motion>();
  const bool is_sliced = motion == lab::Motion::onward || motion == lab::Motion::back_onward;
  debugger_->patience = is_sliced ? slice_steps : limits::watched_steps;
  set_breakpoints(request["breakpoints"]);
  return moment(debugger_->move(motion).reason);
}

void Session::set_breakpoints(const Json& lines) {
  debugger_->breakpoints.clear();
  for (const Json& line : lines) {
    const std::optional<int> with_code = debugger_->lines().with_code_from(line.get<int>());
    if (with_code) debugger_->breakpoints.push_back({*with_code});
  }
}

Json Session::moment(lab::Arrival::Reason reason) const {
  const lab::Timeline& timeline = debugger_->timeline();
  const CodeAddress next = timeline.machine().next();
  return {{"state", state_of(timeline, reason)},
          {"step", timeline.now()},
          {"furthest", timeline.furthest()},
          {"next", next},
          {"line", debugger_->lines().of(next)},
          {"output", tail_of(timeline.output())},
          {"findings", findings()},
          {"memory", memory_of(lab::draw(*debugger_, *loaded_.machine), *loaded_.machine)}};
}

Json Session::findings() const {
  Json list = Json::array();
  for (const Finding& finding : debugger_->timeline().findings()) {
    Json message = places_.message_of(describe(*loaded_.program, finding));
    message["step"] = finding.step;
    list.push_back(std::move(message));
  }
  return list;
}

}  // namespace pauta::web
