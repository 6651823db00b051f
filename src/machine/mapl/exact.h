// The exact MAPL machine: TextVM's behaviour, byte for byte, an instruction at a time.
#pragma once

#include <cstring>
#include <vector>

#include "machine/mapl/keyboard.h"
#include "machine/mapl/program.h"

namespace pauta::mapl {

// Values are little-endian, as on every host that pauta is built for.
struct State {
  std::vector<std::uint8_t> memory;
  CodeAddress ip = 0;
  int sp = 0;
  int bp = 0;
  std::uint64_t steps = 0;

  int size() const { return static_cast<int>(memory.size()); }
  bool holds(int address, int bytes) const { return address >= 0 && address + bytes <= size(); }
  template <class T>
  T read(int address) const {
    T value;
    std::memcpy(&value, memory.data() + address, sizeof value);
    return value;
  }
  template <class T>
  void write(int address, T value) {
    std::memcpy(memory.data() + address, &value, sizeof value);
  }
};

class ExactMachine final : public Machine {
 public:
  ExactMachine(const Program& program, int memory_size, Console& console);

  Stop run(std::uint64_t steps) override;
  std::uint64_t steps() const override { return state_.steps; }

  // Calls `observe(op, instruction)` before each instruction, where `op` is a constant of its own
  // type. One that faults changes nothing. It is defined in execute.h.
  template <class Observer>
  Stop run(std::uint64_t steps, Observer observe);

  const State& state() const { return state_; }
  bool halted() const { return state_.ip >= end_; }
  // The pending call instructions, innermost first, as far as the saved BPs can be followed.
  std::vector<CodeAddress> calls() const;

 private:
  using Byte = std::uint8_t;
  using Integer = std::int16_t;

  // Each returns false after a fault.
  template <Op op, class Observer>
  static bool step(ExactMachine& machine, Observer observe, const Instruction& instruction);
  template <Op op>
  bool execute(const Instruction& instruction);
  bool move_sp(int popped, int pushed);
  bool call(CodeAddress target);
  bool ret(FrameSizes sizes);
  template <class T>
  bool load();
  template <class T>
  bool store();
  template <class T, class Operation>
  bool binary(Operation operation);
  template <class T, class Operation>
  bool divide(Operation operation);
  template <class T>
  bool push_input(std::optional<T> value);
  template <class T>
  bool push(T value);
  template <class T>
  T pop();
  bool jump_if(bool taken, const Instruction& instruction);
  bool fail(Fault fault);
  Stop stop(Stop::Kind kind) const;

  const Program* program_;
  Console* console_;
  Keyboard keyboard_;
  State state_;
  CodeAddress end_;
  int stack_limit_;
  Fault fault_;
};

}  // namespace pauta::mapl
