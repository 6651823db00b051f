// A string of a course file, which knows where it stands, so that a message can point into it.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "support/diagnostics.h"

namespace pauta {

struct FileText {
  std::string text;
  Source file;
  // The whole value, with its quotes.
  Span span;
  // Where `text` starts in the file, if it stands there letter for letter, with no escapes.
  std::optional<std::uint32_t> offset;

  Span span_of(std::size_t begin, std::size_t size) const {
    if (!offset) return span;
    const auto first = static_cast<std::uint32_t>(*offset + begin);
    return {first, static_cast<std::uint32_t>(first + size)};
  }
  // `part` must be a view into `text`.
  Span span_of(std::string_view part) const {
    if (part.empty()) return span;
    return span_of(static_cast<std::size_t>(part.data() - text.data()), part.size());
  }
};

// Reports an error in a course file. It returns false, so that a check can end with it.
inline bool refuse(Diagnostics& diagnostics, Code code, const Source& file,
                   std::optional<Span> span, std::string message, std::string hint = {}) {
  diagnostics.add({Severity::error, code, {file, span}, std::move(message), std::move(hint)});
  return false;
}

}  // namespace pauta
