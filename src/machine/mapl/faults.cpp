#include "machine/mapl/faults.h"

#include <fmt/core.h>

#include "machine/mapl/program.h"

namespace pauta::mapl::faults {

Fault zero_divisor() { return {"division-by-zero"_code, "division by zero"}; }

Fault outside_memory(int address, int memory_size) {
  return {
      "bad-address"_code,
      fmt::format("access at address {}, outside the memory (0 to {})", address, memory_size - 1),
      "an index may be out of range; 'pauta check' finds the cause"};
}

Fault stack_empty() {
  return {"stack-empty"_code, "this pops more bytes than the stack holds",
          "'pauta check' finds the cause"};
}

Fault stack_full(int memory_size) {
  return {"stack-overflow"_code,
          fmt::format("stack overflow: the stack is full ({} bytes of memory)", memory_size),
          memory_size < max_memory
              ? fmt::format("unless the recursion is endless, raise #mem or --mem, up to {}",
                            max_memory)
              : "the recursion is endless or too deep"};
}

Fault return_outside_code(int address) {
  return {"bad-return"_code, fmt::format("return to address {}, outside the code", address),
          "the operands of 'ret' don't match the stack; 'pauta check' finds the cause"};
}

}  // namespace pauta::mapl::faults
