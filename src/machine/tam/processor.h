// The exact TAM: what Watt and Brown's interpreter does, with a fault wherever that would crash.
// An instruction that faults leaves the registers and the data store as they were.
#pragma once

#include <optional>
#include <span>
#include <utility>

#include "machine/common/machine.h"
#include "machine/tam/state.h"

namespace pauta::tam {

class Processor : public Machine {
 public:
  // `code` must outlive the processor.
  Processor(std::span<const Instruction> code, State state)
      : code_(code), state_(std::move(state)) {}

  Stop run(std::uint64_t steps) override;
  std::uint64_t steps() const override { return state_.steps; }

  // The observer's before(instruction) is called ahead of each instruction, and its
  // after(instruction) once that has been carried out without a fault.
  template <class Observer>
  Stop run(std::uint64_t steps, Observer& observer) {
    for (; steps > 0 && !ended_ && can_fetch(); --steps) {
      const Instruction& instruction = code_[state_.cp];
      observer.before(instruction);
      if (execute(instruction)) observer.after(instruction);
    }
    return stop();
  }

  const State& state() const { return state_; }
  // Nothing if a static link on the way to L1...L6 lies outside the data store.
  std::optional<Word> content(Register r) const;

 private:
  // Each of these is false after a fault.
  bool can_fetch() { return state_.cp < code_.size() || ran_off_the_end(); }
  bool execute(const Instruction& instruction);
  bool dispatch(const Instruction& instruction);
  bool load(std::int64_t address, Word words, Word popped);
  bool store(std::int64_t address, Word words, Word popped);
  bool call(std::int64_t address, Word static_link, Word popped);
  bool return_from_routine(Word result, Word arguments);
  bool keep_top(Word words, std::int64_t destination);
  bool jump(std::int64_t address);
  bool primitive(Primitive which, Word popped);
  bool apply(Primitive which, Word a, Word b);
  bool compare_values(bool equal);
  bool allocate(Word words);
  bool read_into(Word address, std::optional<Word> (Io::*read)());
  bool push(Word value);
  bool push_result(Primitive which, Word left, Word right);

  bool has_words(std::int64_t words);
  bool has_room(std::int64_t words);
  bool in_data_store(std::int64_t address, Word words);
  bool ran_off_the_end();
  bool fail(Fault fault);

  void copy(std::int64_t from, std::int64_t to, Word words);
  Word top(Word depth = 0) const { return state_.at(state_.st - 1 - depth); }
  Stop stop() const;

  std::span<const Instruction> code_;
  State state_;
  // Where the instruction being carried out sends control.
  CodeAddress next_ = 0;
  bool ended_ = false;
  std::optional<Fault> fault_;
};

}  // namespace pauta::tam
