// The input instructions, which read by lines as TextVM does. Every engine uses this one.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "machine/common/machine.h"
#include "support/console.h"

namespace pauta::mapl {

class Keyboard {
 public:
  explicit Keyboard(Console& console) : console_(&console) {}

  // Each gives nothing if it faults; fault() then says why.
  std::optional<std::uint8_t> read_byte();
  std::optional<std::int16_t> read_integer();
  std::optional<float> read_real();
  const Fault& fault() const { return fault_; }

 private:
  // Which kind of instruction read the first part of the current line.
  enum class Pending { nothing, characters, numbers };

  template <class Parse>
  auto read_number(std::string_view prompt, std::string_view wanted, Parse parse);
  std::optional<std::string> next_word(std::string_view prompt);
  bool begin_line(std::string_view prompt);
  void skip_blanks();
  void finish_line();
  void fail_at_end(std::string_view wanted);

  Console* console_;
  Pending pending_ = Pending::nothing;
  Fault fault_;
};

}  // namespace pauta::mapl
