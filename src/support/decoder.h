// Turns bytes, as people save them, into the one form that the rest of pauta reads: valid UTF-8
// with LF line ends. Source files, machine code and a program's input all pass through here.
#pragma once

#include <string>
#include <string_view>

namespace pauta {

enum class Encoding { unknown, utf8, windows1252, utf16_little, utf16_big };

// Works on a stream, a piece at a time. It drops a byte-order mark and a trailing Ctrl-Z, reads
// CR LF and bare CR as LF, and takes any byte that isn't part of valid UTF-8 as Windows-1252.
class Decoder {
 public:
  // Appends to `text` what `bytes` completes.
  void feed(std::string_view bytes, std::string& text);
  // Call this at the end of the stream. It appends the bytes that were kept back because more might
  // follow.
  void finish(std::string& text);

  Encoding encoding() const { return encoding_; }
  bool saw_mark() const { return saw_mark_; }
  bool ends_with_ctrl_z() const { return !from_ctrl_z_.empty(); }

 private:
  void decode(std::string_view bytes, bool last, std::string& text);
  void choose_encoding(std::string_view& bytes);
  void decode_8_bit(std::string_view& bytes, bool last, std::string& text);
  void decode_16_bit(std::string_view& bytes, bool last, std::string& text);
  void put(char32_t character, std::string& text);

  Encoding encoding_ = Encoding::unknown;
  std::string incomplete_;
  std::string from_ctrl_z_;
  bool saw_mark_ = false;
  bool after_cr_ = false;
};

std::string decode(std::string_view bytes);

}  // namespace pauta
