#include "support/scanner.h"

#include <fmt/core.h>

#include <algorithm>

namespace pauta {

char plain_form_of(char32_t character) {
  switch (character) {
    case U'‘':
    case U'’':
    case U'‚':
    case U'′':
    case U'´': return '\'';
    case U'“':
    case U'”':
    case U'„': return '"';
    case U'‐':
    case U'‑':
    case U'‒':
    case U'–':
    case U'—':
    case U'−': return '-';
    case U'×':
    case U'∗': return '*';
    case U'÷': return '/';
    case U'∼':
    case U'˜': return '~';
    default: return '\0';
  }
}

char32_t Scanner::peek_character() const {
  std::string_view remaining = rest();
  return pauta::take_character(remaining);
}

char32_t Scanner::take_character() {
  std::string_view remaining = rest();
  const char32_t character = pauta::take_character(remaining);
  at_ = static_cast<std::uint32_t>(text_.size() - remaining.size());
  return character;
}

void Scanner::skip_unusual_space(bool across_lines) {
  while (!at_end() && is_space(peek_character()) && (across_lines || peek() != '\n')) {
    take_character();
  }
}

void Scanner::skip_line() {
  at_ = static_cast<std::uint32_t>(std::min(text_.find('\n', at_), text_.size()));
}

bool Scanner::skip_past(std::string_view closer) {
  const std::size_t found = text_.find(closer, at_);
  const bool closed = found != std::string_view::npos;
  at_ = static_cast<std::uint32_t>(closed ? found + closer.size() : text_.size());
  return closed;
}

void Scanner::take_accented_name(std::uint32_t begin, Diagnostics& diagnostics) {
  if (!at_accented_letter()) return;
  std::string letter;
  append_character(letter, peek_character());
  while (at_accented_letter() || is_name_part(peek())) take_character();
  diagnostics.error("accented-name"_code, span_from(begin),
                    fmt::format("the name '{}' has the accented or non-English letter '{}'",
                                excerpt(text_from(begin)), letter),
                    "names take only the ASCII letters a-z and A-Z; rename it");
}

char Scanner::take_stray_character(Diagnostics& diagnostics) {
  const std::uint32_t begin = at_;
  const char32_t character = take_character();
  const std::string shown = excerpt(text_from(begin));
  const char plain = plain_form_of(character);
  if (plain == '\0') {
    const std::string number =
        character < 0x80 ? "" : fmt::format(" (U+{:04X})", static_cast<unsigned>(character));
    diagnostics.error("stray-character"_code, span_from(begin),
                      fmt::format("the character '{}'{} has no meaning here", shown, number));
    return plain;
  }
  const std::string_view kind = plain == '-'                    ? "a dash, not a minus sign"
                                : plain == '\'' || plain == '"' ? "a curly quote"
                                                                : "a typographic symbol";
  diagnostics.error("typographic-character"_code, span_from(begin),
                    fmt::format("{} is {}, as word processors and PDFs write them", shown, kind),
                    fmt::format("type the plain ASCII {} instead", plain));
  return plain;
}

}  // namespace pauta
