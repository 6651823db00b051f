// Where the interpreter is, and what each plain step does there. Everything is inlined into the
// handlers, so that the cursor lives in the CPU's registers.
#pragma once

#include <cstring>
#include <tuple>

#include "engine/interpreter/steps.h"
#include "engine/ir/arithmetic.h"
#include "engine/ir/runtime.h"
#include "machine/mapl/reals.h"

namespace pauta::engine {

template <class T>
[[gnu::always_inline]] inline T peek(const std::uint8_t* at) {
  T value;
  std::memcpy(&value, at, sizeof value);
  return value;
}

enum class Flow { next, jump, fail };

#define PAUTA_INLINE [[gnu::always_inline]]

struct Cursor {
  const Step* step;
  std::uint8_t* slots;
  std::uint8_t* frame;
  std::uint8_t* memory;
  // step->d, read ahead of the previous step's store. The CPU may hold a load back until it knows
  // the address of each earlier store, so reading d in its own step would chain the steps together.
  std::int32_t d = 0;

  PAUTA_INLINE std::int32_t integer(std::int32_t slot) const {
    return peek<std::int32_t>(slots + slot);
  }
  PAUTA_INLINE float real(std::int32_t slot) const { return peek<float>(slots + slot); }
  PAUTA_INLINE void go_to(const Step* next) {
    step = next;
    d = next->d;
  }
  PAUTA_INLINE const Step* target() const {
    return reinterpret_cast<const Step*>(reinterpret_cast<const std::uint8_t*>(step) + step->x);
  }

  template <class T>
  PAUTA_INLINE Flow give(T value) const {
    static_assert(sizeof value == slot_bytes);
    std::memcpy(slots + d, &value, sizeof value);
    return Flow::next;
  }

  template <StepKind kind>
  PAUTA_INLINE Flow execute() const {
    using K = StepKind;
    const Step& s = *step;
    if constexpr (kind >= K::load_byte && kind <= K::store_real_local_indexed) {
      return access<static_cast<int>(kind) - static_cast<int>(K::load_byte)>();
    }
    // clang-format off
    switch (kind) {
      case K::move:               return give(integer(s.a));
      case K::move_k:             return give(s.b);
      case K::add:                return wrap(integer(s.a) + integer(s.b));
      case K::add_k:              return wrap(integer(s.a) + s.b);
      case K::sub:                return wrap(integer(s.a) - integer(s.b));
      case K::mul:                return wrap(integer(s.a) * integer(s.b));
      case K::mul_k:              return wrap(integer(s.a) * s.b);
      case K::mul_add:            return wrap(integer(s.a) * integer(s.b) + integer(s.x));
      case K::mul_k_add:          return wrap(integer(s.a) * s.b + integer(s.x));
      case K::add_trap:           return trap(integer(s.a) + integer(s.b));
      case K::add_trap_k:         return trap(integer(s.a) + s.b);
      case K::sub_trap:           return trap(integer(s.a) - integer(s.b));
      case K::mul_trap:           return trap(integer(s.a) * integer(s.b));
      case K::mul_trap_k:         return trap(integer(s.a) * s.b);
      case K::div:                return wrap(integer(s.a) / integer(s.b));
      case K::mod:                return give(integer(s.a) % integer(s.b));
      case K::div_k:              return give(divide_by(integer(s.a), s.x));
      case K::mod_k:              return give(integer(s.a) - divide_by(integer(s.a), s.x) * s.b);
      case K::bit_and:            return give(integer(s.a) & integer(s.b));
      case K::bit_and_k:          return give(integer(s.a) & s.b);
      case K::bit_or:             return give(integer(s.a) | integer(s.b));
      case K::add_real:           return give(real(s.a) + real(s.b));
      case K::sub_real:           return give(real(s.a) - real(s.b));
      case K::mul_real:           return give(real(s.a) * real(s.b));
      case K::div_real:           return give(real(s.a) / real(s.b));
      case K::mul_add_real:       return give(real(s.a) * real(s.b) + real(s.x));
      case K::to_real:            return give(static_cast<float>(integer(s.a)));
      case K::to_integer:         return wrap(mapl::real_to_integer(real(s.a)));
      case K::frame_address:      return wrap(static_cast<int>((frame - memory) >> s.b) + s.x);
      case K::compare:            return compare(integer(s.a), integer(s.b));
      case K::compare_k:          return compare(integer(s.a), s.b);
      case K::compare_real:       return compare(real(s.a), real(s.b));
      case K::check:              return require(passes(integer(s.a)));
      case K::check_pointer:      return require(memory[Runtime::reach_offset + integer(s.a)] >= s.x);
      case K::check_nonzero_real: return require(real(s.a) != 0);
      case K::branch_k:           return jump_if(passes(integer(s.a)));
      case K::branch_eq:          return jump_if(integer(s.a) == integer(s.b));
      case K::branch_ne:          return jump_if(integer(s.a) != integer(s.b));
      case K::branch_lt:          return jump_if(integer(s.a) < integer(s.b));
      case K::branch_le:          return jump_if(integer(s.a) <= integer(s.b));
      case K::branch_eq_real:     return jump_if(real(s.a) == real(s.b));
      case K::branch_ne_real:     return jump_if(real(s.a) != real(s.b));
      case K::branch_lt_real:     return jump_if(real(s.a) < real(s.b));
      case K::branch_le_real:     return jump_if(real(s.a) <= real(s.b));
      case K::branch_not_lt_real: return jump_if(!(real(s.a) < real(s.b)));
      case K::branch_not_le_real: return jump_if(!(real(s.a) <= real(s.b)));
      case K::count_branch_k:     return jump_if(passes(count()));
      case K::count_branch_lt:    return jump_if(count() < integer(s.b));
      case K::count_branch_le:    return jump_if(count() <= integer(s.b));
      default:                    return Flow::jump;
    }
    // clang-format on
  }

 private:
  PAUTA_INLINE static Flow jump_if(bool taken) { return taken ? Flow::jump : Flow::next; }
  PAUTA_INLINE static Flow require(bool passed) {
    if (passed) [[likely]]
      return Flow::next;
    return Flow::fail;
  }
  PAUTA_INLINE bool passes(std::int32_t value) const {
    return static_cast<std::uint32_t>(value) - static_cast<std::uint32_t>(step->low) <= step->span;
  }
  PAUTA_INLINE Flow wrap(std::int32_t value) const {
    return give<std::int32_t>(static_cast<std::int16_t>(value));
  }
  PAUTA_INLINE Flow trap(std::int32_t value) const {
    if (value < untrapped.low || value > untrapped.high) [[unlikely]]
      return Flow::fail;
    return give(value);
  }
  template <class T>
  PAUTA_INLINE Flow compare(T a, T b) const {
    return give(holds(static_cast<Cond>(step->x), a, b) ? 1 : 0);
  }
  PAUTA_INLINE std::int32_t count() const {
    const std::int32_t counter = static_cast<std::int16_t>(integer(step->a) + d);
    std::memcpy(slots + step->a, &counter, sizeof counter);
    return counter;
  }

  // The loads and stores are numbered by width, then by indexed, local and store.
  template <int number>
  PAUTA_INLINE Flow access() const {
    using Stored =
        std::tuple_element_t<number % 3, std::tuple<std::uint8_t, std::int16_t, std::int32_t>>;
    std::int32_t offset = step->x;
    if constexpr (number / 3 % 2 == 1) {
      if (!passes(integer(step->a))) [[unlikely]]
        return Flow::fail;
      offset += integer(step->a) * step->b;
    }
    std::uint8_t* const address = (number / 6 % 2 == 1 ? frame : memory) + offset;
    if constexpr (number < 12) return give<std::int32_t>(peek<Stored>(address));
    const auto value = static_cast<Stored>(integer(d));
    std::memcpy(address, &value, sizeof value);
    return Flow::next;
  }
};

#undef PAUTA_INLINE

}  // namespace pauta::engine
