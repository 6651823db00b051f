#include "lab/compiler/traces.h"

#include <algorithm>
#include <map>

#include "support/text.h"

namespace pauta::lab {
namespace {

using Lines = std::vector<std::string_view>;

constexpr std::string_view java_banner = "Exception in thread \"", java_cause = "Caused by: ";

bool is_frame(std::string_view line) {
  return trim(line).starts_with("at ") && line.find('(') != line.npos;
}

// The whole name of the exception that a line starts with, or else its first word.
std::string_view exception_in(std::string_view line) {
  line = trim(line);
  if (line.starts_with(java_cause)) line.remove_prefix(java_cause.size());
  if (line.starts_with(java_banner))
    line = trim(line.substr(line.find('"', java_banner.size()) + 1));
  return line.substr(0, line.find_first_of(": "));
}

std::string without_package(std::string_view name) {
  return std::string(name.substr(name.rfind('.') + 1));
}

bool starts_java_trace(const Lines& lines, std::size_t at) {
  if (lines[at].starts_with(java_banner)) return true;
  const std::string_view name = exception_in(lines[at]);
  const bool has_frames = at + 1 < lines.size() && is_frame(lines[at + 1]);
  return name.find('.') != name.npos &&
         (has_frames || (name.starts_with("java.") && name.ends_with("Exception")));
}

bool is_in_a_library(std::string_view frame) {
  const std::initializer_list<std::string_view> libraries = {
      "java.", "javax.", "jdk.", "sun.", "org.antlr.", "pauta.launcher."};
  return std::any_of(libraries.begin(), libraries.end(),
                     [&](std::string_view library) { return frame.starts_with(library); });
}

// `frames` has the innermost first. An endless recursion is cut off at any of the frames that it
// repeats, so there the first of those in the alphabet stands for all.
void locate(Trace& trace, Lines frames) {
  constexpr int recursion = 20;
  std::erase_if(frames, is_in_a_library);
  if (frames.empty()) return;
  trace.place = frames.front();
  trace.entry = frames.back();
  std::map<std::string_view, int> counts;
  for (const std::string_view frame : frames) ++counts[frame];
  for (const auto& [frame, count] : counts) {
    if (count < recursion) continue;
    trace.place = trace.entry = frame;
    return;
  }
}

// The JVM and its libraries never throw a bare Exception, or one of the compiler's own classes.
// The first is also how students mark a case that should not arise, so it needs the word "error".
bool is_deliberate_in_java(std::string_view line) {
  const std::string_view name = exception_in(line);
  if (name != "java.lang.Exception" && name != "java.lang.RuntimeException")
    return !name.empty() && !is_in_a_library(name);
  const std::string message = to_lower(line.substr(line.find(name) + name.size()));
  return message.find("erro") != message.npos;
}

bool is_deliberate_in_python(std::string_view name) {
  const std::vector<std::string_view> accidents = words_of(
      "AssertionError AttributeError FileNotFoundError ImportError IndexError KeyError MemoryError "
      "ModuleNotFoundError NameError NotImplementedError OSError OverflowError RecursionError "
      "RuntimeError "
      "StopIteration TypeError UnboundLocalError UnicodeDecodeError UnicodeEncodeError ValueError "
      "ZeroDivisionError error");
  return !name.empty() && std::find(accidents.begin(), accidents.end(), name) == accidents.end();
}

// The last "Caused by" is the exception that was thrown first.
Trace java_trace(const Lines& lines, std::size_t first) {
  Trace trace{without_package(exception_in(lines[first])),
              "",
              "",
              is_deliberate_in_java(lines[first]),
              first,
              first + 1,
              first};
  Lines frames;
  for (std::size_t at = first + 1; at < lines.size() && !starts_java_trace(lines, at); ++at) {
    if (is_frame(lines[at])) {
      frames.push_back(trim(lines[at]).substr(3));
    } else if (!trim(lines[at]).starts_with("...")) {
      // An exception's message may have several lines.
      if (frames.empty() && at < first + 4) continue;
      break;
    }
    trace.end = at + 1;
  }
  locate(trace, frames);
  if (trace.end == lines.size() || !lines[trace.end].starts_with(java_cause)) return trace;
  Trace cause = java_trace(lines, trace.end);
  cause.first = first;
  if (!trace.entry.empty()) cause.entry = trace.entry;
  return cause;
}

Trace python_trace(const Lines& lines, std::size_t first) {
  Lines frames;
  std::size_t at = first + 1;
  for (; at < lines.size() && lines[at].starts_with(' '); ++at) {
    if (trim(lines[at]).starts_with("File ")) frames.push_back(trim(lines[at]).substr(5));
  }
  std::reverse(frames.begin(), frames.end());
  const std::string exception = at < lines.size() ? without_package(exception_in(lines[at])) : "";
  Trace trace{exception,
              "",
              "",
              is_deliberate_in_python(exception),
              first,
              std::min(at + 1, lines.size()),
              std::min(at, lines.size() - 1)};
  locate(trace, frames);
  return trace;
}

}  // namespace

std::vector<Trace> find_traces(const Lines& lines) {
  std::vector<Trace> traces;
  for (std::size_t at = 0; at < lines.size();) {
    const bool is_python = lines[at].starts_with("Traceback (most recent call last)");
    if (!is_python && !starts_java_trace(lines, at)) {
      ++at;
      continue;
    }
    traces.push_back(is_python ? python_trace(lines, at) : java_trace(lines, at));
    if (traces.back().exception.empty()) traces.back().exception = "an exception";
    at = traces.back().end;
  }
  return traces;
}

}  // namespace pauta::lab
