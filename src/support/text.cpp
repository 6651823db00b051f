#include "support/text.h"

#include <fast_float/fast_float.h>
#include <fmt/core.h>
#include <utf8cpp/utf8/unchecked.h>

#include <algorithm>
#include <charconv>
#include <iterator>
#include <numeric>

namespace pauta {

bool is_space(char32_t character) {
  switch (character) {
    case ' ':
    case '\t':
    case '\n':
    case '\v':
    case '\f':
    case '\r':
    case 0xA0:
    case 0x202F:
    case 0x3000:
    case 0xFEFF: return true;
    default: return character >= 0x2000 && character <= 0x200B;
  }
}

bool is_accented_letter(char32_t character) {
  if (character == 0xAA || character == 0xB5 || character == 0xBA) return true;
  return character >= 0xC0 && character < 0x530 && character != 0xD7 && character != 0xF7;
}

char32_t take_character(std::string_view& text) {
  // A text that was cut within a character must not be read past its end.
  if (!is_ascii(text[0]) && text.size() < 4 &&
      utf8::find_invalid(text.begin(), text.end()) == text.begin()) {
    text.remove_prefix(1);
    return U'\uFFFD';
  }
  const char* rest = text.data();
  const char32_t character = utf8::unchecked::next(rest);
  text.remove_prefix(static_cast<std::size_t>(rest - text.data()));
  return character;
}

void append_character(std::string& text, char32_t character) {
  utf8::unchecked::append(character, std::back_inserter(text));
}

std::string to_lower(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = to_lower(c);
  return lower;
}

std::string_view trim(std::string_view text) {
  const char* begin = nullptr;
  const char* end = nullptr;
  while (!text.empty()) {
    const char* start = text.data();
    if (is_space(take_character(text))) continue;
    if (begin == nullptr) begin = start;
    end = text.data();
  }
  return {begin, static_cast<std::size_t>(end - begin)};
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (;;) {
    const std::size_t end = text.find(separator);
    parts.push_back(text.substr(0, end));
    if (end == std::string_view::npos) return parts;
    text.remove_prefix(end + 1);
  }
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  std::string whole;
  for (const std::string& part : parts) {
    if (&part != parts.data()) whole += separator;
    whole += part;
  }
  return whole;
}

std::vector<std::string_view> words_of(std::string_view text) {
  std::vector<std::string_view> words;
  const char* start = text.data();
  for (;;) {
    const char* here = text.data();
    if (!text.empty() && !is_space(take_character(text))) continue;
    if (here != start) words.emplace_back(start, static_cast<std::size_t>(here - start));
    if (text.empty()) return words;
    start = text.data();
  }
}

bool is_name(std::string_view text) {
  return !text.empty() && is_name_start(text.front()) &&
         std::all_of(text.begin(), text.end(), is_name_part);
}

std::string replace_all(std::string_view text, std::string_view old, std::string_view replacement) {
  std::string result;
  for (auto at = text.find(old); at != text.npos; at = text.find(old)) {
    result.append(text.substr(0, at)).append(replacement);
    text.remove_prefix(at + old.size());
  }
  return result.append(text);
}

std::string replace_names(std::string_view text,
                          const std::function<std::string_view(std::string_view)>& replacement) {
  std::string result;
  for (std::size_t at = 0, end = 0; at < text.size(); at = end) {
    while (end < text.size() && is_name_part(text[end])) ++end;
    end = std::max(end, at + 1);
    const std::string_view piece = text.substr(at, end - at);
    const bool is_quoted =
        at > 0 && (text[at - 1] == '\'' || text[at - 1] == '\\') && piece.size() == 1;
    result += is_name(piece) && !is_quoted ? replacement(piece) : piece;
  }
  return result;
}

std::string count_of(std::int64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string excerpt(std::string_view text, std::size_t max_characters) {
  std::string shown;
  std::size_t characters = 0;
  for (const char c : text) {
    if (!is_continuation(c) && characters++ == max_characters) return shown + "...";
    if (c == '\n') {
      shown += "\\n";
    } else if (c == '\t') {
      shown += "\\t";
    } else if (static_cast<unsigned char>(c) < ' ' || c == 0x7F) {
      shown += fmt::format("\\x{:02x}", static_cast<int>(c));
    } else {
      shown += c;
    }
  }
  return shown;
}

std::optional<std::int64_t> parse_integer(std::string_view text) {
  std::int64_t value = 0;
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  if (error != std::errc() || stop != end) return std::nullopt;
  return value;
}

std::optional<float> parse_real(std::string_view text) {
  // fast_float would also take "inf" and "nan".
  if (text.empty() || !(is_digit(text.back()) || text.back() == '.')) return std::nullopt;
  float value = 0;
  const char* end = text.data() + text.size();
  const auto [stop, error] = fast_float::from_chars(text.data(), end, value);
  if (error == std::errc::invalid_argument || stop != end) return std::nullopt;
  return value;
}

namespace {

// Two neighbours that are swapped count as one edit.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  const auto same = [&](std::size_t i, std::size_t j) { return to_lower(a[i]) == to_lower(b[j]); };
  std::vector<std::size_t> before(b.size() + 1), last(b.size() + 1), row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 0; i < a.size(); ++i) {
    before.swap(last);
    last.swap(row);
    row[0] = i + 1;
    for (std::size_t j = 0; j < b.size(); ++j) {
      row[j + 1] = std::min({last[j] + (same(i, j) ? 0 : 1), row[j] + 1, last[j + 1] + 1});
      if (i > 0 && j > 0 && same(i, j - 1) && same(i - 1, j))
        row[j + 1] = std::min(row[j + 1], before[j - 1] + 1);
    }
  }
  return row.back();
}

}  // namespace

std::optional<std::string_view> closest_name(std::string_view name,
                                             const std::vector<std::string_view>& candidates) {
  constexpr std::size_t longest_name = 40;
  if (name.size() > longest_name) return std::nullopt;
  std::optional<std::string_view> closest;
  std::size_t best = name.size() / 3 + 1;
  for (const std::string_view candidate : candidates) {
    if (candidate == name || candidate.size() >= name.size() + best) continue;
    if (candidate.size() + best <= name.size()) continue;
    const std::size_t distance = edit_distance(name, candidate);
    if (distance < best) {
      best = distance;
      closest = candidate;
    }
  }
  return closest;
}

}  // namespace pauta
