// Gives each IR register a home: one of the CPU's registers, or a numbered slot. Registers that are
// never live together share one, and the two sides of a move share one where they can.
#pragma once

#include <vector>

#include "engine/ir/ir.h"

namespace pauta::engine {

struct Home {
  enum class Kind : std::uint8_t { unused, cpu, slot };

  Kind kind = Kind::unused;
  // Integers and reals have CPU registers of their own, each numbered from 0.
  std::uint32_t index = 0;

  friend bool operator==(Home, Home) = default;
};

// Arguments and results are passed in the first registers of their type, and a call keeps none.
struct CpuRegisters {
  std::uint32_t integers = 0;
  std::uint32_t reals = 0;
};

struct Allocation {
  // With no CPU registers, the parameters are in the first slots, in order.
  std::vector<Home> homes;
  std::uint32_t slots = 0;
  // For each call and service, in the order of the code, what is in CPU registers and is needed
  // afterwards.
  std::vector<std::vector<Reg>> live_across;
};

Allocation allocate(const Function& function, CpuRegisters cpu);

}  // namespace pauta::engine
