// The cursor over a Source that every lexer and reader is built on, with the rules that they all
// share: what counts as white space, and what to say about a character that belongs to no token.
#pragma once

#include <string_view>

#include "support/diagnostics.h"
#include "support/source.h"
#include "support/text.h"

namespace pauta {

class Scanner {
 public:
  explicit Scanner(const Source& source) : Scanner(source, whole(source)) {}
  // Scans one part of the source, such as a line.
  Scanner(const Source& source, Span part)
      : text_(source.text().substr(0, part.end)), at_(part.begin) {}

  bool at_end() const { return at_ >= text_.size(); }
  std::uint32_t offset() const { return at_; }
  void seek(std::uint32_t offset) { at_ = offset; }
  std::string_view rest() const { return text_.substr(at_); }

  // The byte `ahead` bytes on, or zero past the end.
  char peek(std::uint32_t ahead = 0) const {
    return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0';
  }
  void advance(std::uint32_t bytes = 1) { at_ += bytes; }
  // These two must not be called at the end.
  char32_t peek_character() const;
  char32_t take_character();

  bool accept(char c) {
    if (at_end() || text_[at_] != c) return false;
    ++at_;
    return true;
  }
  bool accept(std::string_view word) {
    if (!rest().starts_with(word)) return false;
    at_ += static_cast<std::uint32_t>(word.size());
    return true;
  }
  template <class Predicate>
  std::string_view take_while(Predicate matches) {
    const std::uint32_t begin = at_;
    while (!at_end() && matches(text_[at_])) ++at_;
    return text_from(begin);
  }

  // Skips white space, line ends included.
  void skip_space() {
    take_while([](char c) { return c == ' ' || c == '\n' || c == '\t'; });
    if (peek() <= '\r' || !is_ascii(peek())) skip_unusual_space(true);
  }
  // Skips white space within the line.
  void skip_blanks() { skip_unusual_space(false); }
  // Stops before the line end.
  void skip_line();
  // Moves past the next `closer`, or to the end if there is none.
  bool skip_past(std::string_view closer);

  // Continues a name that started at `begin` through any accented letters, which are reported
  // once. The name can then be used as if it were valid, so no further errors follow from it.
  void take_accented_name(std::uint32_t begin, Diagnostics& diagnostics);
  bool at_accented_letter() const {
    return !is_ascii(peek()) && is_accented_letter(peek_character());
  }

  // Takes and reports a character that starts no token. If it is a word processor's stand-in for
  // an ASCII character (a curly quote, a dash), returns that one, so that lexing can go on as if
  // it had been typed; otherwise returns zero.
  char take_stray_character(Diagnostics& diagnostics);

  Span span_from(std::uint32_t begin) const { return {begin, at_}; }
  std::string_view text_from(std::uint32_t begin) const {
    return {text_.data() + begin, at_ - begin};
  }

 private:
  static Span whole(const Source& source) {
    return {0, static_cast<std::uint32_t>(source.text().size())};
  }
  void skip_unusual_space(bool across_lines);

  std::string_view text_;
  std::uint32_t at_;
};

// The ASCII character that a typographic one stands for, or zero.
char plain_form_of(char32_t character);

}  // namespace pauta
