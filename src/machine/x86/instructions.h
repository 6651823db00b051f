// The part of x86-64 that pauta runs: its registers, operands and instructions, each described
// once.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "support/source.h"

namespace pauta::x86 {

// In the processor's own order.
enum class Register : std::uint8_t {
  rax,
  rcx,
  rdx,
  rbx,
  rsp,
  rbp,
  rsi,
  rdi,
  r8,
  r9,
  r10,
  r11,
  r12,
  r13,
  r14,
  r15,
  none,
};
inline constexpr std::size_t register_count = 16;

// The System V calling convention.
inline constexpr Register argument_registers[] = {Register::rdi, Register::rsi, Register::rdx,
                                                  Register::rcx, Register::r8,  Register::r9};
inline constexpr Register callee_saved[] = {Register::rbx, Register::r12, Register::r13,
                                            Register::r14, Register::r15, Register::rbp};
// Apart from %rax, which holds the result.
inline constexpr Register caller_saved[] = {Register::rcx, Register::rdx, Register::rsi,
                                            Register::rdi, Register::r8,  Register::r9,
                                            Register::r10, Register::r11};
inline constexpr int stack_alignment = 16;
// The bytes below %rsp that a function may use, until it calls another.
inline constexpr int red_zone = 128;

// One value for each register.
template <class Value>
struct ByRegister {
  Value values[register_count] = {};

  Value& operator[](Register r) { return values[static_cast<std::size_t>(r)]; }
  const Value& operator[](Register r) const { return values[static_cast<std::size_t>(r)]; }
};

struct Operand {
  enum class Kind : std::uint8_t {
    none,
    register_,
    immediate,
    memory,
    label,     // of a direct jump or call; `value` is its address
    external,  // the same, for a function that the file doesn't define
  };

  Kind kind = Kind::none;
  // In bytes.
  std::uint8_t size = 0;
  // The register, or an address's base.
  Register base = Register::none;
  Register index = Register::none;
  std::uint8_t scale = 1;
  // %ah, %ch, %dh or %bh.
  bool high_byte = false;
  // The address is made from 32-bit registers.
  bool narrow_address = false;
  // The immediate, or the displacement.
  std::int64_t value = 0;

  bool is_register() const { return kind == Kind::register_; }
  bool is_immediate() const { return kind == Kind::immediate; }
  bool is_memory() const { return kind == Kind::memory; }
  bool is(Register r) const { return is_register() && base == r; }
};

constexpr Operand in_register(Register r, int size) {
  return {Operand::Kind::register_, static_cast<std::uint8_t>(size), r};
}
constexpr Operand in_memory(std::int64_t displacement, Register base, int size) {
  return {
      Operand::Kind::memory, static_cast<std::uint8_t>(size), base, Register::none, 1, false, false,
      displacement};
}

enum class Op : std::uint8_t {
  mov,
  movsx,
  movzx,
  lea,
  push,
  pop,
  xchg,
  add,
  sub,
  and_,
  or_,
  xor_,
  cmp,
  test,
  neg,
  not_,
  inc,
  dec,
  shl,
  shr,
  sar,
  imul,        // target *= source
  imul_three,  // target = source * factor
  imul_wide,   // %rdx:%rax = %rax * source
  mul,         // the same, without signs
  idiv,
  div,
  spread_sign,  // cltd and cqto
  jmp,
  jcc,
  setcc,
  cmovcc,
  call,
  leave,
  ret,
  nop,
};

constexpr bool is_division(Op op) { return op == Op::idiv || op == Op::div; }
constexpr bool is_wide_multiplication(Op op) { return op == Op::imul_wide || op == Op::mul; }

// In the processor's own order, in which each odd one is the opposite of the one before.
enum class Condition : std::uint8_t { o, no, b, ae, e, ne, be, a, s, ns, p, np, l, ge, le, g };

// An operand that is only read is the source, even if it is the only one.
struct Instruction {
  Op op = Op::nop;
  Condition condition = Condition::o;
  // The size of the operation, in bytes.
  std::uint8_t size = 0;
  std::int32_t factor = 0;
  Operand source;
  Operand target;
  // In the program's assembly text.
  Span text;
};

// The operands that a mnemonic takes.
enum class Form : std::uint8_t {
  none,
  binary,     // register, memory or immediate, to register or memory
  absolute,   // a 64-bit immediate, to a register
  exchange,   // a register, and a register or memory
  extend,     // register or memory, to a wider register
  address,    // memory, to a register
  select,     // register or memory, to a register
  multiply,   // one, two or three operands
  divide,     // register or memory, then optionally the accumulator
  shift,      // an immediate or %cl, then register or memory
  read_one,   // register or memory; for push, an immediate too
  write_one,  // register or memory
  branch,     // a label, or *operand
  return_,    // an optional immediate
  padding,    // an optional operand, which is ignored
  widen,      // none: %rax is sign-extended from its lower half
};

struct Mnemonic {
  std::string_view name;
  Op op;
  Form form;
  // The suffixes of the sizes that it comes in; the first is what it is without one.
  std::string_view sizes;
  // For an extension, the size of the source, if the name says it.
  int source_size = 0;
};

// A mnemonic as written: its row, and what its endings add.
struct Spelling {
  const Mnemonic* mnemonic = nullptr;
  Condition condition = Condition::o;
  // 0 without a suffix.
  int size = 0;
};

// Both take lower case, and no '%'.
std::optional<Spelling> find_mnemonic(std::string_view name);
std::optional<Operand> find_register(std::string_view name);

// 1, 2, 4 and 8 for b, w, l and q; otherwise 0.
int size_of_suffix(char suffix);
char suffix_of_size(int size);
// With its '%'.
std::string name_of(Register r, int size = 8);
// A register or an address, as the assembler writes it.
std::string text_of(const Operand& operand);

}  // namespace pauta::x86
