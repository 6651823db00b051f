// A user's text, decoded, and places in it.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "support/decoder.h"

namespace pauta {

// The bytes [begin, end) of a Source's text.
struct Span {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;

  friend bool operator==(Span, Span) = default;
};

// From the start of `first` to the end of `last`.
constexpr Span cover(Span first, Span last) { return {first.begin, last.end}; }

// Both count from 1; a column is a character, whatever its bytes.
struct Position {
  int line = 0;
  int column = 0;
};

// Immutable, and cheap to copy: copies share the text, so views into it last as long as any copy.
class Source {
 public:
  Source() : Source("", "") {}
  // Decodes `bytes`; see Decoder.
  Source(std::string name, std::string_view bytes);

  const std::string& name() const { return data_->name; }
  // Valid UTF-8 with LF line ends, followed in memory by a zero byte.
  std::string_view text() const { return data_->text; }
  std::string_view text(Span span) const {
    return text().substr(span.begin, span.end - span.begin);
  }
  // How the bytes were saved.
  Encoding encoding() const { return data_->encoding; }
  bool had_mark() const { return data_->had_mark; }
  bool had_ctrl_z() const { return data_->had_ctrl_z; }

  int line_count() const { return static_cast<int>(data_->line_starts.size()); }
  int line_of(std::uint32_t offset) const;
  Position position(std::uint32_t offset) const;
  // Without its line end; `line` is from 1 to line_count().
  Span line_span(int line) const;

 private:
  struct Data {
    std::string name;
    std::string text;
    Encoding encoding = Encoding::utf8;
    bool had_mark = false;
    bool had_ctrl_z = false;
    std::vector<std::uint32_t> line_starts;
    std::vector<std::uint32_t> continuation_bytes;
  };
  std::shared_ptr<const Data> data_;
};

}  // namespace pauta
