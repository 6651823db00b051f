// Everything that a running TAM program is, apart from its code. Any engine may build a State and
// hand it to the exact machine to go on from.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "machine/tam/io.h"

namespace pauta::tam {

// 0 <= st <= ht <= data.size(). LB may be anything, since RETURN loads it from memory.
struct State {
  std::vector<Word> data;
  Word st = 0;
  Word ht = 0;
  Word lb = 0;
  CodeAddress cp = 0;
  std::uint64_t steps = 0;
  Io io;

  Word& at(std::int64_t address) { return data[static_cast<std::size_t>(address)]; }
  Word at(std::int64_t address) const { return data[static_cast<std::size_t>(address)]; }
  Word hb() const { return static_cast<Word>(data.size()); }
  bool holds(std::int64_t address, Word words) const {
    return address >= 0 && address + words <= hb();
  }
};

State initial_state(Word data_store, Console& console);

// The calls in progress, innermost first, as far as the frames' links still make sense.
std::vector<CodeAddress> calls_in_progress(const State& state, std::span<const Instruction> code);

}  // namespace pauta::tam
