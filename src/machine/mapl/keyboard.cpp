#include "machine/mapl/keyboard.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "support/text.h"

namespace pauta::mapl {
namespace {

bool ends_line(int character) { return character == '\n' || character == Input::end; }

bool is_blank(int character) {
  return !ends_line(character) && is_space(static_cast<char32_t>(character));
}

// Without a leading '+', and with a comma read as a decimal point or, as TextVM does, as nothing.
std::string plain_number(std::string word, Dialogue dialogue) {
  if (word.starts_with('+') && !word.starts_with("+-")) word.erase(0, 1);
  if (dialogue == Dialogue::textvm)
    word.erase(std::remove(word.begin(), word.end(), ','), word.end());
  std::replace(word.begin(), word.end(), ',', '.');
  return word;
}

}  // namespace

template <class Parse>
auto Keyboard::read_number(std::string_view prompt, std::string_view wanted, Parse parse) {
  if (pending_ == Pending::characters) finish_line();
  decltype(parse("")) number;
  while (const std::optional<std::string> word = next_word(prompt)) {
    number = parse(plain_number(*word, console_->dialogue));
    if (number) return number;
    if (word->empty()) continue;
    const std::string complaint = fmt::format("'{}' is not {}", excerpt(*word), wanted);
    if (console_->dialogue == Dialogue::piped) {
      fault_ = {"bad-input"_code, "bad number in the input: " + complaint};
      return number;
    }
    if (console_->dialogue == Dialogue::terminal) console_->prompt(complaint + "\n");
    if (pending_ != Pending::nothing) finish_line();
  }
  fail_at_end(wanted);
  return number;
}

std::optional<std::uint8_t> Keyboard::read_byte() {
  if (pending_ == Pending::nothing && !begin_line("[inb] String value: ")) {
    fail_at_end("a character");
    return std::nullopt;
  }
  const int character = console_->input.get();
  pending_ = ends_line(character) ? Pending::nothing : Pending::characters;
  return static_cast<std::uint8_t>(ends_line(character) ? '\n' : character > 255 ? '?' : character);
}

std::optional<std::int16_t> Keyboard::read_integer() {
  return read_number("[ini] Integer value: ", "an integer from -32768 to 32767",
                     [](std::string_view word) -> std::optional<std::int16_t> {
                       const std::optional<std::int64_t> value = parse_integer(word);
                       if (!value || *value < INT16_MIN || *value > INT16_MAX) return std::nullopt;
                       return static_cast<std::int16_t>(*value);
                     });
}

std::optional<float> Keyboard::read_real() {
  return read_number("[inf] Float value: ", "a real number", [](std::string_view word) {
    const std::optional<float> value = parse_real(word);
    return value && std::isfinite(*value) ? value : std::nullopt;
  });
}

// Empty for a blank line; nothing at the end of the input. For TextVM a line is one word.
std::optional<std::string> Keyboard::next_word(std::string_view prompt) {
  constexpr std::size_t longest_word = 4096;
  if (pending_ == Pending::nothing && !begin_line(prompt)) return std::nullopt;
  Input& input = console_->input;
  const bool whole_line = console_->dialogue == Dialogue::textvm;
  std::string word;
  skip_blanks();
  while (!ends_line(input.peek()) && (whole_line || !is_blank(input.peek()))) {
    if (word.size() > longest_word) {
      word += "...";
      break;
    }
    append_character(word, static_cast<char32_t>(input.get()));
  }
  skip_blanks();
  pending_ = Pending::numbers;
  if (ends_line(input.peek())) finish_line();
  return std::string(trim(word));
}

bool Keyboard::begin_line(std::string_view prompt) {
  if (console_->dialogue == Dialogue::textvm) {
    console_->output.write("\r\n");
    console_->output.write(prompt);
  } else if (console_->dialogue == Dialogue::terminal) {
    console_->output.flush();
    console_->prompt(prompt);
  }
  return console_->input.peek() != Input::end;
}

void Keyboard::skip_blanks() {
  while (is_blank(console_->input.peek())) console_->input.get();
}

void Keyboard::finish_line() {
  while (!ends_line(console_->input.get())) {
  }
  pending_ = Pending::nothing;
}

void Keyboard::fail_at_end(std::string_view wanted) {
  fault_ = {"end-of-input"_code, fmt::format("end of input while reading {}", wanted),
            "the program reads more than it was given"};
}

}  // namespace pauta::mapl
