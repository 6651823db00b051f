#include "support/decoder.h"

#include <utf8cpp/utf8/core.h>

#include <algorithm>
#include <array>

#include "support/text.h"

namespace pauta {
namespace {

constexpr char32_t ctrl_z = 0x1A;
constexpr char32_t replacement = 0xFFFD;

char32_t from_windows1252(unsigned char byte) {
  static constexpr std::array<char16_t, 32> differs_from_latin1 = {
      0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
      0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
      0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};
  return byte >= 0x80 && byte < 0xA0 ? differs_from_latin1[byte - 0x80U] : byte;
}

// The length of the UTF-8 sequence that `lead` would start.
std::size_t sequence_length(unsigned char lead) { return lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2; }

bool needs_decoding(char c) { return !is_ascii(c) || c == '\r' || c == ctrl_z; }

}  // namespace

void Decoder::feed(std::string_view bytes, std::string& text) {
  if (incomplete_.empty()) return decode(bytes, false, text);
  decode(incomplete_ + std::string(bytes), false, text);
}

void Decoder::finish(std::string& text) { decode(std::string(incomplete_), true, text); }

void Decoder::decode(std::string_view bytes, bool last, std::string& text) {
  // A short line that is typed at a terminal must be passed on at once, even if it has too few
  // bytes to rule out a byte-order mark.
  if (encoding_ == Encoding::unknown && (last || bytes.size() >= 3 || bytes.ends_with('\n'))) {
    choose_encoding(bytes);
  }
  if (encoding_ == Encoding::utf16_little || encoding_ == Encoding::utf16_big) {
    decode_16_bit(bytes, last, text);
  } else if (encoding_ != Encoding::unknown) {
    decode_8_bit(bytes, last, text);
  }
  incomplete_ = bytes;
}

void Decoder::choose_encoding(std::string_view& bytes) {
  const auto take_mark = [&](std::string_view mark) {
    saw_mark_ = bytes.starts_with(mark);
    if (saw_mark_) bytes.remove_prefix(mark.size());
    return saw_mark_;
  };
  // Without a mark, UTF-16 shows by the zero half of each ASCII character.
  const auto zeros_alternate = [&](std::size_t first) {
    return bytes.size() >= 4 && bytes[first] == 0 && bytes[first + 2] == 0 &&
           bytes[1 - first] != 0 && bytes[3 - first] != 0;
  };
  if (take_mark("\xFF\xFE") || zeros_alternate(1)) {
    encoding_ = Encoding::utf16_little;
  } else if (take_mark("\xFE\xFF") || zeros_alternate(0)) {
    encoding_ = Encoding::utf16_big;
  } else {
    take_mark("\xEF\xBB\xBF");
    encoding_ = Encoding::utf8;
  }
}

void Decoder::decode_8_bit(std::string_view& bytes, bool last, std::string& text) {
  while (!bytes.empty()) {
    if (!after_cr_ && from_ctrl_z_.empty()) {
      const auto plain = static_cast<std::size_t>(
          std::find_if(bytes.begin(), bytes.end(), [](char c) { return needs_decoding(c); }) -
          bytes.begin());
      text.append(bytes.substr(0, plain));
      bytes.remove_prefix(plain);
      if (bytes.empty()) return;
    }
    const auto lead = static_cast<unsigned char>(bytes.front());
    if (lead >= 0x80) {
      const std::string_view sequence = bytes.substr(0, sequence_length(lead));
      if (!last && sequence.size() < sequence_length(lead) &&
          std::all_of(sequence.begin() + 1, sequence.end(), is_continuation)) {
        return;
      }
      if (utf8::is_valid(sequence.begin(), sequence.end())) {
        put(take_character(bytes), text);
        continue;
      }
      encoding_ = Encoding::windows1252;
    }
    put(from_windows1252(lead), text);
    bytes.remove_prefix(1);
  }
}

void Decoder::decode_16_bit(std::string_view& bytes, bool last, std::string& text) {
  const std::size_t high = encoding_ == Encoding::utf16_big ? 0 : 1;
  const auto unit = [&](std::size_t at) {
    return static_cast<char32_t>(static_cast<unsigned char>(bytes[at + high]) << 8 |
                                 static_cast<unsigned char>(bytes[at + 1 - high]));
  };
  while (bytes.size() >= 2) {
    char32_t character = unit(0);
    if ((character & 0xFC00) == 0xD800) {
      if (bytes.size() < 4 && !last) return;
      if (bytes.size() >= 4 && (unit(2) & 0xFC00) == 0xDC00) {
        character = 0x10000 + ((character & 0x3FF) << 10 | (unit(2) & 0x3FF));
        bytes.remove_prefix(2);
      }
    }
    put((character & ~char32_t{0x7FF}) == 0xD800 ? replacement : character, text);
    bytes.remove_prefix(2);
  }
}

void Decoder::put(char32_t character, std::string& text) {
  const bool second_half = after_cr_ && character == '\n';
  after_cr_ = character == '\r';
  if (second_half) return;
  if (after_cr_) character = '\n';
  // A Ctrl-Z, and the line ends after it, count only if more text follows.
  if (character == ctrl_z || (character == '\n' && !from_ctrl_z_.empty())) {
    from_ctrl_z_ += static_cast<char>(character);
    return;
  }
  text += from_ctrl_z_;
  from_ctrl_z_.clear();
  append_character(text, character);
}

std::string decode(std::string_view bytes) {
  std::string text;
  text.reserve(bytes.size());
  Decoder decoder;
  decoder.feed(bytes, text);
  decoder.finish(text);
  return text;
}

}  // namespace pauta
