// The exact TAM: what Watt and Brown's interpreter does, with a fault wherever that would crash.
// An instruction that faults leaves the registers and the data store as they were.
#pragma once

#include <optional>
#include <span>
#include <utility>

#include "machine/common/machine.h"
#include "machine/tam/primitive_table.h"
#include "machine/tam/state.h"

namespace pauta::tam {

class Processor : public Machine {
 public:
  // `code` and `primitives` must outlive the processor.
  Processor(std::span<const Instruction> code, const PrimitiveTable& primitives, State state)
      : code_(code), primitives_(&primitives), state_(std::move(state)) {}

  Stop run(std::uint64_t steps) override;
  std::uint64_t steps() const override { return state_.steps; }

  // The observer's before(instruction) is called ahead of each instruction, and its
  // after(instruction) once that has been carried out without a fault.
  template <class Observer>
  Stop run(std::uint64_t steps, Observer& observer) {
    const auto step = [&](const Instruction& instruction) {
      observer.before(instruction);
      if (execute(instruction)) observer.after(instruction);
    };
    for (; steps > 0 && !ended_ && can_fetch(); --steps) {
      // Each case does the same. Where the steps are inlined, the common instructions get copies of
      // their own, from which the tests of the operation and of the size fall away.
      const auto [op, r, n, d] = code_[state_.cp];
      switch (n == 1 || op == Op::loada || op == Op::loadl || op == Op::call ? op : Op::unknown) {
        case Op::load: step({Op::load, r, 1, d}); break;
        case Op::loadi: step({Op::loadi, r, 1, d}); break;
        case Op::store: step({Op::store, r, 1, d}); break;
        case Op::storei: step({Op::storei, r, 1, d}); break;
        case Op::loada: step({Op::loada, r, n, d}); break;
        case Op::loadl: step({Op::loadl, r, n, d}); break;
        case Op::call: step({Op::call, r, n, d}); break;
        default: step({op, r, n, d});
      }
    }
    return stop();
  }

  const State& state() const { return state_; }
  const PrimitiveTable& primitives() const { return *primitives_; }
  // The content of L1...L6 if a static link on the way there lies outside the data store. No
  // displacement makes an address of it.
  static constexpr std::int64_t broken_link = INT64_MIN / 2;
  std::int64_t content(Register r) const {
    if (r == Register::cb || r == Register::sb) return 0;
    if (r == Register::pb) return primitive_base;
    return r == Register::lb ? state_.lb : rare_content(r);
  }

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
  [[gnu::noinline]] bool allocate(Word words);
  [[gnu::noinline]] bool read_into(Word address, std::optional<Word> (Io::*read)());
  bool push(Word value);
  bool push_result(Primitive which, Word left, Word right);

  bool has_words(std::int64_t words) { return words <= state_.st || fail_for_words(words); }
  bool has_room(std::int64_t words) { return words <= state_.ht - state_.st || fail_for_room(); }
  bool in_data_store(std::int64_t address, Word words) {
    return words == 0 || state_.holds(address, words) || fail_for_address(address);
  }
  [[gnu::noinline]] bool fail_for_words(std::int64_t words);
  [[gnu::noinline]] bool fail_for_room();
  [[gnu::noinline]] bool fail_for_address(std::int64_t address);
  [[gnu::noinline]] bool fail_for_target(std::int64_t address);
  [[gnu::noinline]] bool ran_off_the_end();
  [[gnu::noinline]] bool fail_for_result(Primitive which, Word left, Word right);
  [[gnu::noinline]] bool fail(Fault fault);

  [[gnu::noinline]] std::int64_t rare_content(Register r) const;
  void copy(std::int64_t from, std::int64_t to, Word words);
  Word top(Word depth = 0) const { return state_.at(state_.st - 1 - depth); }
  [[gnu::noinline]] Stop stop() const;

  std::span<const Instruction> code_;
  const PrimitiveTable* primitives_;
  State state_;
  // Where the instruction being carried out sends control.
  CodeAddress next_ = 0;
  bool ended_ = false;
  std::optional<Fault> fault_;
};

}  // namespace pauta::tam
