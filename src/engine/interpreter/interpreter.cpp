#include "engine/interpreter/interpreter.h"

#include <algorithm>
#include <functional>
#include <map>

#include "engine/interpreter/steps.h"
#include "engine/ir/arithmetic.h"
#include "engine/passes/optimiser.h"
#include "machine/mapl/reals.h"

namespace pauta::engine {
namespace {

template <class T>
T peek(const std::uint8_t* at) {
  T value;
  std::memcpy(&value, at, sizeof value);
  return value;
}

template <class T>
void poke(std::uint8_t* at, T value) {
  std::memcpy(at, &value, sizeof value);
}

class Interpreter {
 public:
  Interpreter(const Module& module, Runtime& runtime)
      : module_(module),
        runtime_(runtime),
        optimiser_(module),
        entries_(module.functions.size()),
        slots_(new std::uint8_t[slot_stack_bytes]),
        // Every frame but the first takes some of the machine's memory.
        returns_(new const Step*[static_cast<std::size_t>(module.memory.size) + 2]) {}

  Ending run();

 private:
  static constexpr std::size_t slot_stack_bytes = 4 << 20;

  // What a call needs to know; `first` is null until the function has been translated.
  struct Entry {
    const Step* first = nullptr;
    std::ptrdiff_t stack_bytes = 0;
    const std::uint8_t* last_slots = nullptr;
  };
  struct Translated {
    Function function;
    StepCode code;
  };

  void prepare(FunctionId id, const void* const* handlers);
  Ending ending(const Step* step, const std::uint8_t* slots, const Step* const* returns) const;

  const Module& module_;
  Runtime& runtime_;
  Optimiser optimiser_;
  std::vector<Entry> entries_;
  // By the address of the first step.
  std::map<const Step*, std::unique_ptr<Translated>, std::greater<>> translated_;
  std::unique_ptr<std::uint8_t[]> slots_;
  std::unique_ptr<const Step*[]> returns_;
};

void Interpreter::prepare(FunctionId id, const void* const* handlers) {
  auto made = std::make_unique<Translated>(Translated{optimiser_.optimise(id)});
  StepCode& code = made->code = translate(made->function, module_.memory);
  for (std::size_t i = 0; i < code.steps.size(); ++i) {
    code.steps[i].handler = handlers[static_cast<int>(code.kinds[i])];
  }
  const std::size_t needed =
      static_cast<std::size_t>(code.own_bytes) + max_register_values * slot_bytes;
  entries_[id] = {code.steps.data(),
                  std::ptrdiff_t{made->function.stack_need} * module_.memory.unit,
                  slots_.get() + slot_stack_bytes - std::min(needed, slot_stack_bytes)};
  translated_.emplace(code.steps.data(), std::move(made));
}

Ending Interpreter::ending(const Step* step, const std::uint8_t* slots,
                           const Step* const* returns) const {
  const auto owner_of = [&](const Step* at) -> const Translated& {
    return *translated_.lower_bound(at)->second;
  };
  const auto instr_of = [&](const Step* at) -> const Instr& {
    const StepCode& code = owner_of(at).code;
    return *code.origins[static_cast<std::size_t>(at - code.steps.data())];
  };
  const auto value_of = [&](Value value) {
    return value.is_reg() ? peek<std::int32_t>(slots + owner_of(step).code.slots[value.reg()])
                          : value.bits;
  };
  const Instr& instr = instr_of(step);
  Ending ending = ending_at(owner_of(step).function, instr, value_of(instr.a), value_of(instr.b));
  // The first call is the interpreter's own, of the program.
  while (--returns != returns_.get())
    add_caller(ending, owner_of(*returns).function, instr_of(*returns));
  return ending;
}

// Each handler ends by jumping straight to the next one, which the CPU predicts far better than
// one shared switch. The macros name a step's operands.
#define INT(field) peek<std::int32_t>(slots + step->field)
#define REAL(field) peek<float>(slots + step->field)
#define PASSES(value) \
  (static_cast<std::uint32_t>(value) - static_cast<std::uint32_t>(step->low) <= step->span)
#define NEXT() goto*(++step)->handler
#define GIVE(Type, value)                                \
  poke<Type>(slots + step->d, static_cast<Type>(value)); \
  NEXT()
#define WRAP(value) GIVE(std::int32_t, static_cast<std::int16_t>(value))
#define TRAP(value)                                     \
  number = (value);                                     \
  if (!untrapped.contains({number, number})) goto stop; \
  GIVE(std::int32_t, number)
#define REQUIRE(condition)       \
  if (!(condition)) [[unlikely]] \
  goto stop
#define JUMP_IF(condition)                                                                     \
  if (!(condition)) NEXT();                                                                    \
  step = reinterpret_cast<const Step*>(reinterpret_cast<const std::uint8_t*>(step) + step->x); \
  goto * step->handler
#define COUNT() poke(slots + step->a, number = static_cast<std::int16_t>(INT(a) + step->d))
#define ACCESSES(name, base, Stored, Held)                                                       \
  load_##name : GIVE(Held, peek<Stored>((base) + step->x));                                      \
  load_##name##_indexed : REQUIRE(PASSES(INT(a)));                                               \
  GIVE(Held, peek<Stored>((base) + (step->x + INT(a) * step->b)));                               \
  store_##name : poke((base) + step->x, static_cast<Stored>(peek<Held>(slots + step->d)));       \
  NEXT();                                                                                        \
  store_##name##_indexed : REQUIRE(PASSES(INT(a)));                                              \
  poke((base) + (step->x + INT(a) * step->b), static_cast<Stored>(peek<Held>(slots + step->d))); \
  NEXT()

Ending Interpreter::run() {
#define PAUTA_HANDLER(name) &&name,  // NOLINT(bugprone-macro-parentheses): it is a label
  static const void* const handlers[] = {PAUTA_STEPS(PAUTA_HANDLER)};
#undef PAUTA_HANDLER
  const Step start{};
  const Step* step = &start;
  std::uint8_t* const memory = runtime_.memory();
  std::uint8_t* frame = memory + module_.memory.stack_base * module_.memory.unit;
  std::uint8_t* slots = slots_.get();
  const Step** returns = returns_.get();
  Counters& counters = runtime_.counters();
  const std::ptrdiff_t direction = module_.memory.direction;
  std::int32_t results[max_register_values] = {};
  std::int32_t number = 0;

  // clang-format off
call: {
  const Entry& entry = entries_[static_cast<std::size_t>(step->b)];
  if (entry.first == nullptr) [[unlikely]] prepare(static_cast<FunctionId>(step->b), handlers);
  *returns++ = step;
  frame += step->x;
  slots += step->a;
  if ((counters.stack_limit - frame) * direction < entry.stack_bytes || slots >= entry.last_slots) [[unlikely]] {
    return {Exit::give_up};
  }
  step = entry.first;
  goto* step->handler;
}
ret:
  number = INT(a);
  step = *--returns;
  frame -= step->x;
  slots -= step->a;
  GIVE(std::int32_t, number);
put_result:         results[step->b] = INT(a); NEXT();
get_result:         GIVE(std::int32_t, results[step->b]);
service: {
  const std::int64_t result = runtime_.service(static_cast<std::uint32_t>(step->b))(
      runtime_, INT(a), INT(a + slot_bytes), INT(a + 2 * slot_bytes));
  REQUIRE(result != service_failed);
  GIVE(std::int32_t, result);
}

move:               GIVE(std::int32_t, INT(a));
move_k:             GIVE(std::int32_t, step->b);
add:                WRAP(INT(a) + INT(b));
add_k:              WRAP(INT(a) + step->b);
sub:                WRAP(INT(a) - INT(b));
mul:                WRAP(INT(a) * INT(b));
mul_k:              WRAP(INT(a) * step->b);
mul_add:            WRAP(INT(a) * INT(b) + INT(x));
mul_k_add:          WRAP(INT(a) * step->b + INT(x));
add_trap:           TRAP(INT(a) + INT(b));
add_trap_k:         TRAP(INT(a) + step->b);
sub_trap:           TRAP(INT(a) - INT(b));
mul_trap:           TRAP(INT(a) * INT(b));
mul_trap_k:         TRAP(INT(a) * step->b);
div:                WRAP(INT(a) / INT(b));
mod:                GIVE(std::int32_t, INT(a) % INT(b));
div_k:              GIVE(std::int32_t, divide_by(INT(a), step->x));
mod_k:              GIVE(std::int32_t, INT(a) - divide_by(INT(a), step->x) * step->b);
bit_and:            GIVE(std::int32_t, INT(a) & INT(b));
bit_and_k:          GIVE(std::int32_t, INT(a) & step->b);
bit_or:             GIVE(std::int32_t, INT(a) | INT(b));
add_real:           GIVE(float, REAL(a) + REAL(b));
sub_real:           GIVE(float, REAL(a) - REAL(b));
mul_real:           GIVE(float, REAL(a) * REAL(b));
div_real:           GIVE(float, REAL(a) / REAL(b));
mul_add_real:       GIVE(float, REAL(a) * REAL(b) + REAL(x));
to_real:            GIVE(float, INT(a));
to_integer:         GIVE(std::int32_t, mapl::real_to_integer(REAL(a)));
frame_address:      WRAP(((frame - memory) >> step->b) + step->x);
compare:            GIVE(std::int32_t, holds(static_cast<Cond>(step->x), INT(a), INT(b)));
compare_k:          GIVE(std::int32_t, holds(static_cast<Cond>(step->x), INT(a), step->b));
compare_real:       GIVE(std::int32_t, holds(static_cast<Cond>(step->x), REAL(a), REAL(b)));

  ACCESSES(byte, memory, std::uint8_t, std::int32_t);
  ACCESSES(integer, memory, std::int16_t, std::int32_t);
  ACCESSES(real, memory, std::int32_t, std::int32_t);
  ACCESSES(byte_local, frame, std::uint8_t, std::int32_t);
  ACCESSES(integer_local, frame, std::int16_t, std::int32_t);
  ACCESSES(real_local, frame, std::int32_t, std::int32_t);

check:              REQUIRE(PASSES(INT(a))); NEXT();
check_pointer:      REQUIRE(memory[Runtime::reach_offset + INT(a)] >= step->x); NEXT();
check_nonzero_real: REQUIRE(REAL(a) != 0); NEXT();
spend:              REQUIRE((counters.steps_left -= step->x) >= 0); NEXT();

jump:               JUMP_IF(true);
branch_k:           JUMP_IF(PASSES(INT(a)));
branch_eq:          JUMP_IF(INT(a) == INT(b));
branch_ne:          JUMP_IF(INT(a) != INT(b));
branch_lt:          JUMP_IF(INT(a) < INT(b));
branch_le:          JUMP_IF(INT(a) <= INT(b));
branch_eq_real:     JUMP_IF(REAL(a) == REAL(b));
branch_ne_real:     JUMP_IF(REAL(a) != REAL(b));
branch_lt_real:     JUMP_IF(REAL(a) < REAL(b));
branch_le_real:     JUMP_IF(REAL(a) <= REAL(b));
branch_not_lt_real: JUMP_IF(!(REAL(a) < REAL(b)));
branch_not_le_real: JUMP_IF(!(REAL(a) <= REAL(b)));
count_branch_k:     COUNT(); JUMP_IF(PASSES(number));
count_branch_lt:    COUNT(); JUMP_IF(number < INT(b));
count_branch_le:    COUNT(); JUMP_IF(number <= INT(b));

stop:
  return ending(step, slots, returns);
  // clang-format on
}

#undef INT
#undef REAL
#undef PASSES
#undef NEXT
#undef GIVE
#undef WRAP
#undef TRAP
#undef REQUIRE
#undef JUMP_IF
#undef COUNT
#undef ACCESSES

}  // namespace

Ending interpret(const Module& module, Runtime& runtime) {
  return Interpreter(module, runtime).run();
}

}  // namespace pauta::engine
