#include "support/decoder.h"

#include <gtest/gtest.h>

namespace pauta {
namespace {

using namespace std::string_literals;

std::string decode_bytewise(std::string_view bytes) {
  Decoder decoder;
  std::string text;
  for (std::size_t i = 0; i < bytes.size(); ++i) decoder.feed(bytes.substr(i, 1), text);
  decoder.finish(text);
  return text;
}

TEST(Decoder, GivesOneTextForEveryWayOfSavingItHoweverTheBytesArrive) {
  for (const std::string& bytes : {
           "añ€\nb\n"s,
           "\xEF\xBB\xBF"
           "añ€\r\nb\r\n"s,
           "a\xF1\x80\rb\r\x1A"s,
           "a\xF1\x80\nb\n\x1A\r\n"s,
           "\xFF\xFE"
           "a\0\xF1\0\xAC\x20\r\0\n\0b\0\n\0"s,
           "\xFE\xFF\0a\0\xF1\x20\xAC\0\n\0b\0\n"s,
       }) {
    EXPECT_EQ(decode(bytes), "añ€\nb\n");
    EXPECT_EQ(decode_bytewise(bytes), "añ€\nb\n");
  }
}

TEST(Decoder, KeepsACtrlZThatTextFollows) { EXPECT_EQ(decode("a\x1A\nb"), "a\x1A\nb"); }

TEST(Decoder, JoinsSurrogatePairsAndReplacesLoneHalves) {
  EXPECT_EQ(decode("\xFF\xFE\x3D\xD8\x00\xDE\x3D\xD8x\0"s), "\U0001F600\uFFFDx");
}

}  // namespace
}  // namespace pauta
