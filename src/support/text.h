// Small operations on UTF-8 text. None depends on the locale.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pauta {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
constexpr bool is_name_start(char c) { return is_letter(c) || c == '_'; }
constexpr bool is_name_part(char c) { return is_name_start(c) || is_digit(c); }
constexpr bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }
constexpr bool is_continuation(char c) { return (static_cast<unsigned char>(c) & 0xC0) == 0x80; }
constexpr char to_lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c + 32) : c; }

// White space, with the no-break and typographic spaces that text copied from a PDF carries.
bool is_space(char32_t character);
// A letter outside ASCII, such as 'ñ'.
bool is_accented_letter(char32_t character);

// Takes the first character off `text`, which is UTF-8 and not empty.
char32_t take_character(std::string_view& text);
void append_character(std::string& text, char32_t character);

std::string to_lower(std::string_view text);
std::string_view trim(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);
// What stands between runs of white space.
std::vector<std::string_view> words_of(std::string_view text);
std::string join(const std::vector<std::string>& parts, std::string_view separator);

// A letter or '_', and then those or digits.
bool is_name(std::string_view text);
std::string replace_all(std::string_view text, std::string_view old, std::string_view replacement);
// Replaces each name in a program's text, but for the letter of a character literal.
std::string replace_names(std::string_view text,
                          const std::function<std::string_view(std::string_view)>& replacement);

// "1 byte", "2 bytes".
std::string count_of(std::int64_t count, std::string_view noun);

// A user's text made safe for one line of a message: shortened, with control characters escaped.
std::string excerpt(std::string_view text, std::size_t max_characters = 60);

// The whole text as a decimal integer with an optional '-'; nothing if it isn't one or won't fit.
std::optional<std::int64_t> parse_integer(std::string_view text);
// The whole text as the nearest float, with an optional '-' and exponent; infinite if too large.
std::optional<float> parse_real(std::string_view text);

// The candidate that `name` is most likely a misspelling of, if any is close.
std::optional<std::string_view> closest_name(std::string_view name,
                                             const std::vector<std::string_view>& candidates);

}  // namespace pauta
