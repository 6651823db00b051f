// TAM's instructions, registers and primitive routines, each described once. The reader, the
// listing, the machine and the verifier all work from these tables.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "machine/common/origins.h"

namespace pauta::tam {

// Arithmetic keeps within ±maxint, but as in the original, a literal in an object file or a number
// read by getint may be any 32-bit value.
using Word = std::int32_t;

inline constexpr Word maxint = 32767;
inline constexpr Word code_store_size = 1024;
inline constexpr Word primitive_base = code_store_size;
inline constexpr Word default_data_store = 1024;
inline constexpr Word largest_data_store = 32767;
// The most that an instruction's field n holds.
inline constexpr Word largest_value = 255;
// The static link, the dynamic link and the return address.
inline constexpr Word link_words = 3;
inline constexpr Word closure_words = 2;

// Numbered as in a classic object file, where 9 is unused.
enum class Op : std::uint8_t {
  load,
  loada,
  loadi,
  loadl,
  store,
  storei,
  call,
  calli,
  return_,
  unknown,
  push,
  pop,
  jump,
  jumpi,
  jumpif,
  halt,
};

enum class Register : std::uint8_t {
  cb,
  ct,
  pb,
  pt,
  sb,
  st,
  hb,
  ht,
  lb,
  l1,
  l2,
  l3,
  l4,
  l5,
  l6,
  cp,
};

// Numbered by displacement from PB. Those that a course adds have higher numbers, and only a
// PrimitiveTable knows them; the functions in this file are about TAM's own.
enum class Primitive : std::uint8_t {
  id = 1,
  not_,
  and_,
  or_,
  succ,
  pred,
  neg,
  add,
  sub,
  mult,
  div,
  mod,
  lt,
  le,
  ge,
  gt,
  eq,
  ne,
  eol,
  eof,
  get,
  put,
  geteol,
  puteol,
  getint,
  putint,
  new_,
  dispose,
};

// The fields that an instruction doesn't use are zero. Where n is used it is from 0 to
// largest_value, and in a CALL it is a register.
struct Instruction {
  Op op = Op::halt;
  Register r = Register::cb;
  Word n = 0;
  Word d = 0;

  friend bool operator==(const Instruction&, const Instruction&) = default;
};

// What stands in the parentheses, and what follows them.
enum class Count { none, number, static_link };
enum class Operand { none, number, data_address, code_address };

struct OpInfo {
  std::string_view mnemonic;
  Count count;
  Operand operand;
};

// The words that a call takes from the stack, and the words that it leaves.
struct Signature {
  Word arguments = 0;
  Word result = 0;

  friend bool operator==(Signature, Signature) = default;
};

struct PrimitiveInfo {
  std::string_view name;
  // For eq and ne this counts only the size; two values of that size lie under it.
  Signature signature;
};

// Indexed by Op, by Register, and by Primitive less one.
std::span<const OpInfo> ops();
std::span<const std::string_view> register_names();
std::span<const PrimitiveInfo> primitives();

inline const OpInfo& info(Op op) { return ops()[static_cast<std::size_t>(op)]; }
inline const PrimitiveInfo& info(Primitive p) {
  return primitives()[static_cast<std::size_t>(p) - 1];
}
inline std::string_view name_of(Register r) {
  return register_names()[static_cast<std::size_t>(r)];
}

constexpr bool is_comparison_of_values(Primitive p) {
  return p == Primitive::eq || p == Primitive::ne;
}

// How many static links lead from LB to the frame that `r` names, if it is one of LB to L6.
constexpr std::optional<int> links_to(Register r) {
  if (r < Register::lb || r > Register::l6) return std::nullopt;
  return static_cast<int>(r) - static_cast<int>(Register::lb);
}

constexpr std::optional<Primitive> primitive_at(std::int64_t code_address) {
  const std::int64_t displacement = code_address - primitive_base;
  if (displacement < 1 || displacement > static_cast<int>(Primitive::dispose)) return std::nullopt;
  return static_cast<Primitive>(displacement);
}

constexpr Instruction call_of(Primitive p) {
  return {Op::call, Register::pb, static_cast<Word>(Register::sb), static_cast<Word>(p)};
}

// The code address d[r] of the instruction at `at`, if r is CB, PB or CP.
std::optional<std::int64_t> fixed_target(const Instruction& instruction, CodeAddress at);
// The primitive that an instruction calls directly, if it does.
std::optional<Primitive> called_primitive(const Instruction& instruction);

}  // namespace pauta::tam
