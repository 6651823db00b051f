// The exact x86-64 machine. It calls one function as a C program would, and when that returns it
// prints the result and the array arguments.
#pragma once

#include <optional>
#include <vector>

#include "machine/x86/arithmetic.h"
#include "machine/x86/call.h"
#include "machine/x86/memory.h"

namespace pauta::x86 {

class Processor : public Machine {
 public:
  // A call in progress, the C caller's apart.
  struct Activation {
    CodeAddress call = 0;
    // Where its return address is.
    Address link = 0;
  };

  Processor(const Program& program, const Call& call, Console& console);

  Stop run(std::uint64_t steps) override;
  std::uint64_t steps() const override { return steps_; }

  // The observer's before(instruction) is called ahead of each instruction, and its
  // after(instruction) once that has been carried out without a fault.
  template <class Observer>
  Stop run(std::uint64_t steps, Observer& observer) {
    for (; steps > 0 && !ended_ && can_fetch(); --steps) {
      const Instruction& instruction = program_->code[at_];
      observer.before(instruction);
      if (execute(instruction)) observer.after(instruction);
    }
    return stop();
  }

  CodeAddress next() const { return at_; }
  std::uint64_t operator[](Register r) const { return registers_[r]; }
  const Flags& flags() const { return flags_; }
  const Memory<std::uint8_t>& memory() const { return memory_; }
  Address address_of(const Operand& operand) const;
  // Innermost first.
  std::vector<CodeAddress> calls() const;

 private:
  bool can_fetch() { return at_ < program_->size() || ran_off_the_end(); }
  // False after a fault.
  bool execute(const Instruction& instruction);
  void dispatch(const Instruction& instruction);
  void multiply_wide(Op op, const Operand& factor);
  void divide_wide(Op op, const Operand& divisor);
  void write_halves(Halves value, int size);
  void jump(const Instruction& instruction);
  void return_to_caller(std::uint64_t argument_bytes);
  void print_result();

  // After a fault, reads give zero and writes do nothing.
  std::uint64_t read(const Operand& operand);
  void write(const Operand& operand, std::uint64_t value);
  void push(std::uint64_t value, int size);
  std::uint64_t pop(int size);
  std::uint8_t* bytes_of(const Operand& operand, bool writing);
  Fault bad_access(const Operand& operand, bool writing) const;

  bool ran_off_the_end();
  void fail(Fault fault);
  Stop stop() const;

  const Program* program_;
  Console* console_;
  ByRegister<std::uint64_t> registers_;
  Flags flags_;
  Memory<std::uint8_t> memory_;
  CodeAddress at_;
  // Where the instruction being carried out sends control.
  CodeAddress next_ = 0;
  std::vector<Activation> activations_;
  std::uint64_t steps_ = 0;
  bool ended_ = false;
  std::optional<Fault> fault_;
};

}  // namespace pauta::x86
