#include "support/console.h"

#include <charconv>

#include "support/text.h"

namespace pauta {

Input::Input(std::string_view bytes) : text_(decode(bytes)) {}

int Input::get() {
  if (!fill()) return end;
  std::string_view rest = std::string_view(text_).substr(at_);
  const char32_t character = take_character(rest);
  at_ = text_.size() - rest.size();
  return static_cast<int>(character);
}

int Input::peek() {
  if (!fill()) return end;
  std::string_view rest = std::string_view(text_).substr(at_);
  return static_cast<int>(take_character(rest));
}

bool Input::fill() {
  while (at_ == text_.size() && supplier_) {
    if (history_ == History::forget) {
      forgotten_ += at_;
      text_.clear();
      at_ = 0;
    }
    const std::string bytes = supplier_();
    if (bytes.empty()) {
      decoder_.finish(text_);
      supplier_ = nullptr;
    } else {
      decoder_.feed(bytes, text_);
    }
  }
  return at_ < text_.size();
}

Output Output::discarded() {
  return Output([](std::string_view) {});
}

void Output::write_character(char32_t character) {
  if (character < 0x80) {
    text_ += static_cast<char>(character);
  } else {
    append_character(text_, character);
  }
  flush_if_full();
}

void Output::write_integer(std::int64_t value) {
  char digits[24];
  const char* end = std::to_chars(digits, digits + sizeof digits, value).ptr;
  write({digits, static_cast<std::size_t>(end - digits)});
}

void Output::flush() {
  if (!sink_ || text_.empty()) return;
  sink_(text_);
  flushed_ += text_.size();
  text_.clear();
}

}  // namespace pauta
