#include "machine/tam/io.h"

#include <fmt/core.h>

#include "support/text.h"

namespace pauta::tam {

void Io::read() {
  const bool within_line = last_ != 0 && last_ != '\n' && last_ != Input::end;
  last_ = console_->input.get();
  // Editors often leave the last line without its line end.
  at_line_end_ = last_ == '\n' || (eof() && within_line);
  if (eof()) ++reads_past_end_;
}

std::optional<Word> Io::get() {
  if (!failed()) read();
  return failed() ? std::nullopt : std::optional(last_);
}

std::optional<Word> Io::getint() {
  if (failed()) return std::nullopt;
  do {
    read();
  } while (!eof() && is_space(static_cast<char32_t>(last_)));
  bool negative = false;
  for (; last_ == '-' || last_ == '+'; read()) negative = last_ == '-';
  std::int64_t value = 0;
  for (; last_ >= '0' && last_ <= '9' && !number_too_large_; read()) {
    value = value * 10 + (last_ - '0');
    number_too_large_ = value > INT32_MAX;
  }
  if (failed()) return std::nullopt;
  return static_cast<Word>(negative ? -value : value);
}

bool Io::geteol() {
  if (failed()) return false;
  do {
    read();
  } while (last_ != '\n' && !eof());
  return !failed();
}

Fault Io::failure() const {
  if (number_too_large_) {
    return {"overflow"_code, "overflow: the number in the input is too large for a word",
            fmt::format("integers run from -{0} to {0}", maxint)};
  }
  return {"end-of-input"_code,
          fmt::format("the program keeps reading at the end of input ({} times so far)",
                      most_reads_past_end),
          "give it more input, or stop reading when eof() is true"};
}

// The original casts the word to one of Java's 16-bit characters.
void Io::put(Word character) {
  constexpr Word last_character = 0x10FFFF;
  if (character < 0 || character > last_character) character &= 0xFFFF;
  const bool is_surrogate = character >= 0xD800 && character <= 0xDFFF;
  console_->output.write_character(is_surrogate ? U'?' : static_cast<char32_t>(character));
}

}  // namespace pauta::tam
