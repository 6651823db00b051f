#include "machine/common/mend.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.h"

namespace pauta {
namespace {

// A wrong instruction is seldom far from a right one: `gtb`, `f2b`, `popnull`, `movl -4(%rbp)`.
bool resembles_an_instruction(std::string_view line, bool (*is_mnemonic)(std::string_view)) {
  const auto end = std::find_if_not(line.begin(), line.end(), is_name_part);
  const std::string_view word = line.substr(0, static_cast<std::size_t>(end - line.begin()));
  const std::string_view rest = trim(line.substr(word.size()));
  const std::string lower = to_lower(word);
  if (word.empty()) return false;
  if (is_mnemonic(lower) || rest.find_first_of("%$") != std::string_view::npos) return true;
  if (rest.find_first_of(" .!") != std::string_view::npos && !is_digit(rest.back())) return false;
  for (std::size_t length = 3; length < lower.size(); ++length) {
    if (is_mnemonic(std::string_view(lower).substr(0, length))) return true;
  }
  return word == lower && std::none_of(rest.begin(), rest.end(), is_letter);
}

}  // namespace

Span statement_around(const Source& text, Span error) {
  Span line = text.line_span(text.line_of(error.begin));
  for (std::uint32_t at = line.begin; at < std::min(line.end, error.begin); ++at) {
    const char c = text.text()[at];
    if (c == ':') line.begin = at + 1;
    if (c == '#' || c == '"') break;
  }
  return line;
}

Mend mend_line(const Source& text, Span error, bool (*is_mnemonic)(std::string_view),
               std::string_view idle_instruction) {
  const Span statement = statement_around(text, error);
  if (resembles_an_instruction(trim(text.text(statement)), is_mnemonic)) {
    return {Mend::Kind::instruction, {{statement, fmt::format(" {}", idle_instruction)}}};
  }
  return {Mend::Kind::prose, {{text.line_span(text.line_of(error.begin)), ""}}};
}

Mend mend_repeated_label(const Source& text, Span name) {
  const std::size_t colon = text.text().find(':', name.end);
  if (colon == std::string_view::npos) return {};
  const Span definition{name.begin, static_cast<std::uint32_t>(colon + 1)};
  return {Mend::Kind::label, {{definition, ""}}, "", std::string(text.text(name))};
}

// The label goes on the first line, where no directive has yet left the code's section.
Mend mend_missing_label(const Source& text, Span name) {
  const std::string label(text.text(name));
  return {Mend::Kind::label, {{{0, 0}, label + ": "}}, "", label};
}

}  // namespace pauta
