// The interpreter's own instructions. Each is specialised for the kinds of its operands, so that
// running it decodes nothing.
#pragma once

#include <cstdint>
#include <vector>

#include "engine/ir/allocation.h"
#include "engine/ir/ir.h"

namespace pauta::engine {

// d, a and b are slots, except that b is a constant in a step that ends in _k. A test of a against
// `low` and `span` passes if a - low is from 0 to span, modulo 2^32.
// clang-format off
#define PAUTA_PLAIN_STEPS(X)                                                                    \
  X(move) X(move_k)                                                                             \
  X(add) X(add_k) X(sub) X(mul) X(mul_k) X(mul_add) X(mul_k_add)       /* these wrap */         \
  X(add_trap) X(add_trap_k) X(sub_trap) X(mul_trap) X(mul_trap_k)                               \
  X(div) X(mod) X(div_k) X(mod_k)                                      /* x: the reciprocal */  \
  X(bit_and) X(bit_and_k) X(bit_or)                                                             \
  X(add_real) X(sub_real) X(mul_real) X(div_real) X(mul_add_real)      /* x: the addend */      \
  X(to_real) X(to_integer) X(frame_address)                                                     \
  X(compare) X(compare_k) X(compare_real)                              /* x: the Cond */        \
  /* The address is x, plus a * b if indexed, when a passes its test. A store's value is d. */  \
  X(load_byte) X(load_integer) X(load_real)                                                     \
  X(load_byte_indexed) X(load_integer_indexed) X(load_real_indexed)                             \
  X(load_byte_local) X(load_integer_local) X(load_real_local)                                   \
  X(load_byte_local_indexed) X(load_integer_local_indexed) X(load_real_local_indexed)           \
  X(store_byte) X(store_integer) X(store_real)                                                  \
  X(store_byte_indexed) X(store_integer_indexed) X(store_real_indexed)                          \
  X(store_byte_local) X(store_integer_local) X(store_real_local)                                \
  X(store_byte_local_indexed) X(store_integer_local_indexed) X(store_real_local_indexed)        \
  X(check) X(check_pointer) X(check_nonzero_real)                                               \
  /* x is the distance to the target. A count_ step first adds the constant d to a. */          \
  X(jump) X(branch_k) X(branch_eq) X(branch_ne) X(branch_lt) X(branch_le)                       \
  X(branch_eq_real) X(branch_ne_real) X(branch_lt_real) X(branch_le_real)                       \
  X(branch_not_lt_real) X(branch_not_le_real)                                                   \
  X(count_branch_k) X(count_branch_lt) X(count_branch_le)
// A call's b is the function, a the size of the caller's slots, and x that of its frame.
#define PAUTA_CONTROL_STEPS(X) \
  X(service) X(call) X(ret) X(put_result) X(get_result) X(spend) X(stop)
// clang-format on

// Dispatching a step costs more than most steps do, so each of the commonest has a handler for
// each common step that may follow it. X is given `first` and the second's name.
// clang-format off
#define PAUTA_COMMON_STEPS(X, first)                                                            \
  X(first, move) X(first, add) X(first, add_k) X(first, sub) X(first, mul_add)                  \
  X(first, mul_k_add) X(first, add_trap) X(first, add_trap_k) X(first, mul_trap)                \
  X(first, mod_k) X(first, add_real) X(first, mul_real)                                         \
  X(first, load_byte_indexed) X(first, load_integer_indexed) X(first, load_real_indexed)        \
  X(first, store_integer_indexed) X(first, branch_k) X(first, branch_ne) X(first, branch_le)    \
  X(first, count_branch_k) X(first, count_branch_lt)
#define PAUTA_PAIRS(X)                                                                          \
  PAUTA_COMMON_STEPS(X, move) PAUTA_COMMON_STEPS(X, move_k) PAUTA_COMMON_STEPS(X, add)          \
  PAUTA_COMMON_STEPS(X, add_k) PAUTA_COMMON_STEPS(X, sub) PAUTA_COMMON_STEPS(X, mul_add)        \
  PAUTA_COMMON_STEPS(X, mul_k_add) PAUTA_COMMON_STEPS(X, add_trap)                              \
  PAUTA_COMMON_STEPS(X, add_trap_k) PAUTA_COMMON_STEPS(X, mul_trap)                             \
  PAUTA_COMMON_STEPS(X, mod_k) PAUTA_COMMON_STEPS(X, add_real) PAUTA_COMMON_STEPS(X, mul_real)  \
  PAUTA_COMMON_STEPS(X, load_byte_indexed) PAUTA_COMMON_STEPS(X, load_integer_indexed)          \
  PAUTA_COMMON_STEPS(X, load_real_indexed) PAUTA_COMMON_STEPS(X, store_byte_indexed)            \
  PAUTA_COMMON_STEPS(X, store_integer_indexed) PAUTA_COMMON_STEPS(X, check_pointer)             \
  PAUTA_COMMON_STEPS(X, branch_k)
// clang-format on

enum class StepKind : std::uint8_t {
#define PAUTA_NAME(name) name,
  PAUTA_PLAIN_STEPS(PAUTA_NAME) PAUTA_CONTROL_STEPS(PAUTA_NAME)
#undef PAUTA_NAME
};

// A slot holds an integer or the bits of a real. Slots, addresses and distances are all in bytes.
inline constexpr std::int32_t slot_bytes = 4;

struct Step {
  // The interpreter fills this in.
  const void* handler = nullptr;
  std::int32_t d = 0;
  std::int32_t a = 0;
  std::int32_t b = 0;
  std::int32_t x = 0;
  std::int32_t low = 0;
  std::uint32_t span = UINT32_MAX;
};

struct StepCode {
  std::vector<Step> steps;
  // For each step, its kind, and the instruction whose failure it reports.
  std::vector<StepKind> kinds;
  std::vector<const Instr*> origins;
  // The slot of each IR register. After the function's own slots come the arguments of its calls.
  std::vector<std::int32_t> slots;
  std::int32_t own_bytes = 0;
};

// The result refers to `function`.
StepCode translate(const Function& function, const MemoryModel& memory);

}  // namespace pauta::engine
