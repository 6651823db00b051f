#include "support/render.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/limits.h"
#include "support/text.h"

namespace pauta {
namespace {

std::string paint(std::string_view text, std::string_view style, Colour colour) {
  return colour == Colour::on ? fmt::format("\x1b[{}m{}\x1b[0m", style, text) : std::string(text);
}

std::string_view style_of(Severity severity) {
  return severity == Severity::error ? "1;31" : severity == Severity::warning ? "1;35" : "1;36";
}

// The part of a line that is worth showing around `focus`: all of it, unless it is very long.
Span window_of(const Source& source, Span line, std::uint32_t focus) {
  constexpr std::uint32_t before = 100;
  constexpr std::uint32_t width = 160;
  Span window = line;
  if (line.end - line.begin > width && focus - line.begin > before) window.begin = focus - before;
  window.end = std::min(line.end, window.begin + width);
  const char* text = source.text().data();
  while (is_continuation(text[window.begin])) --window.begin;
  while (is_continuation(text[window.end])) ++window.end;
  return window;
}

std::string quote_line(const Diagnostic& diagnostic, Colour colour) {
  const Source& source = diagnostic.place.source;
  const int number = diagnostic.place.position().line;
  const Span line = source.line_span(number);
  const std::uint32_t begin = std::min(diagnostic.place.span->begin, line.end);
  const Span window = window_of(source, line, begin);

  std::string shown = window.begin > line.begin ? "..." : "";
  std::string margin(shown.size(), ' ');
  std::size_t marked = 0;
  std::string_view rest = source.text(window);
  while (!rest.empty()) {
    const std::size_t at = window.end - rest.size();
    const char32_t character = take_character(rest);
    const bool control = character < ' ' || (character >= 0x7F && character < 0xA0);
    append_character(shown, character == '\t' || !control ? character : U'?');
    if (at < begin) {
      margin += character == '\t' ? '\t' : ' ';
    } else if (at < diagnostic.place.span->end) {
      ++marked;
    }
  }
  if (window.end < line.end) shown += "...";

  std::string carets = "^" + std::string(marked > 0 ? marked - 1 : 0, '~');
  if (!diagnostic.hint.empty()) carets += " " + diagnostic.hint;
  const std::string gutter = fmt::format("{:>5}", number);
  return fmt::format("{} | {}\n{:{}} | {}{}\n", gutter, shown, "", gutter.size(), margin,
                     paint(carets, "1;32", colour));
}

}  // namespace

std::string render(const Diagnostic& diagnostic, Colour colour) {
  const SourceLocation& place = diagnostic.place;
  std::string where = excerpt(place.source.name(), SIZE_MAX);
  if (place.span) where += fmt::format(":{}:{}", place.position().line, place.position().column);
  const std::string severity = fmt::format("{}:", name_of(diagnostic.severity));
  std::string text = fmt::format("{} {} {} [{}]\n", paint(where + ":", "1", colour),
                                 paint(severity, style_of(diagnostic.severity), colour),
                                 diagnostic.message, diagnostic.code.name);
  if (place.span) {
    text += quote_line(diagnostic, colour);
  } else if (!diagnostic.hint.empty()) {
    text += fmt::format("  {}\n", diagnostic.hint);
  }
  for (const std::string& note : diagnostic.notes) text += fmt::format("  {}\n", note);
  return text;
}

std::string render(const Diagnostics& diagnostics, Colour colour, Severity least) {
  std::string text;
  for (const Diagnostic& diagnostic : diagnostics.all()) {
    if (diagnostic.severity >= least) text += render(diagnostic, colour);
  }
  for (const Severity severity : {Severity::error, Severity::warning, Severity::note}) {
    if (severity < least || !diagnostics.overflowed(severity)) continue;
    text += fmt::format("stopping after {} {}s\n", limits::errors, name_of(severity));
  }
  return text;
}

}  // namespace pauta
