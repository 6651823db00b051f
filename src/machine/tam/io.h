// TAM's input and output primitives, which every engine shares. `eol` and `eof` speak of the last
// character read, so they need a state of their own.
#pragma once

#include <optional>

#include "machine/common/machine.h"
#include "machine/tam/instructions.h"
#include "support/console.h"

namespace pauta::tam {

class Io {
 public:
  explicit Io(Console& console) : console_(&console) {}

  bool eol() const { return at_line_end_; }
  bool eof() const { return last_ == Input::end; }

  // Once one of these three has failed they all do, without reading. So an engine may hand the
  // instruction over to the exact machine, which meets the same fault.
  std::optional<Word> get();
  std::optional<Word> getint();
  bool geteol();
  // Why they failed.
  Fault failure() const;

  void put(Word character);
  void putint(Word value) { console_->output.write_integer(value); }
  void puteol() { console_->output.write_character('\n'); }

 private:
  // A right program may read past the end of its input, as a loop that waits for eof() does. One
  // that goes on doing so is waiting for input that will never come.
  static constexpr int most_reads_past_end = 10'000;

  bool failed() const { return number_too_large_ || reads_past_end_ > most_reads_past_end; }
  void read();

  Console* console_;
  int last_ = 0;
  bool at_line_end_ = false;
  int reads_past_end_ = 0;
  bool number_too_large_ = false;
};

}  // namespace pauta::tam
