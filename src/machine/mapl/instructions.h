// MAPL's instruction set, described once. The reader, the listing, the exact machine and the
// verifier all work from this table.
#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string_view>

#include "support/real_bits.h"

namespace pauta::mapl {

// What a value on the stack is. To the machine an address is just an integer.
enum class Kind : std::uint8_t { byte, integer, real, address };

constexpr int size_of(Kind kind) { return kind == Kind::byte ? 1 : kind == Kind::real ? 4 : 2; }

// clang-format off
enum class Op : std::uint8_t {
  pushb, pushi, pushf, pusha, push_bp,
  loadb, loadi, loadf, storeb, storei, storef,
  popb, popi, popf, dupb, dupi, dupf,
  addi, addf, subi, subf, muli, mulf, divi, divf, modi,
  gti, gtf, lti, ltf, gei, gef, lei, lef, eqi, eqf, nei, nef,
  and_, or_, not_,
  b2i, i2b, i2f, f2i,
  inb, ini, inf, outb, outi, outf,
  jmp, jz, jnz, call, enter, ret, halt, nop,
};
// clang-format on

enum class Operand : std::uint8_t { none, byte, integer, real, address, bp, label, sizes };

// Up to two values, the deeper one first.
struct Kinds {
  constexpr Kinds(std::initializer_list<Kind> list) {
    for (const Kind kind : list) {
      kinds[count++] = kind;
      bytes += size_of(kind);
    }
  }
  constexpr const Kind* begin() const { return kinds.data(); }
  constexpr const Kind* end() const { return kinds.data() + count; }
  constexpr Kind operator[](std::size_t i) const { return kinds[i]; }

  std::array<Kind, 2> kinds{};
  std::uint8_t count = 0;
  int bytes = 0;
};

struct OpInfo {
  std::string_view mnemonic;
  Operand operand;
  // call, enter and ret move the stack in ways of their own.
  Kinds pops;
  Kinds pushes;
};

namespace table {

inline constexpr Kind byte = Kind::byte;
inline constexpr Kind integer = Kind::integer;
inline constexpr Kind real = Kind::real;
inline constexpr Kind addr = Kind::address;

// clang-format off
inline constexpr OpInfo rows[] = {
//  mnemonic   operand           pops                pushes
    {"pushb",  Operand::byte,    {},                 {byte}},
    {"pushi",  Operand::integer, {},                 {integer}},
    {"pushf",  Operand::real,    {},                 {real}},
    {"pusha",  Operand::address, {},                 {addr}},
    {"push",   Operand::bp,      {},                 {addr}},
    {"loadb",  Operand::none,    {addr},             {byte}},
    {"loadi",  Operand::none,    {addr},             {integer}},
    {"loadf",  Operand::none,    {addr},             {real}},
    {"storeb", Operand::none,    {addr, byte},       {}},
    {"storei", Operand::none,    {addr, integer},    {}},
    {"storef", Operand::none,    {addr, real},       {}},
    {"popb",   Operand::none,    {byte},             {}},
    {"popi",   Operand::none,    {integer},          {}},
    {"popf",   Operand::none,    {real},             {}},
    {"dupb",   Operand::none,    {byte},             {byte, byte}},
    {"dupi",   Operand::none,    {integer},          {integer, integer}},
    {"dupf",   Operand::none,    {real},             {real, real}},
    {"addi",   Operand::none,    {integer, integer}, {integer}},
    {"addf",   Operand::none,    {real, real},       {real}},
    {"subi",   Operand::none,    {integer, integer}, {integer}},
    {"subf",   Operand::none,    {real, real},       {real}},
    {"muli",   Operand::none,    {integer, integer}, {integer}},
    {"mulf",   Operand::none,    {real, real},       {real}},
    {"divi",   Operand::none,    {integer, integer}, {integer}},
    {"divf",   Operand::none,    {real, real},       {real}},
    {"modi",   Operand::none,    {integer, integer}, {integer}},
    {"gti",    Operand::none,    {integer, integer}, {integer}},
    {"gtf",    Operand::none,    {real, real},       {integer}},
    {"lti",    Operand::none,    {integer, integer}, {integer}},
    {"ltf",    Operand::none,    {real, real},       {integer}},
    {"gei",    Operand::none,    {integer, integer}, {integer}},
    {"gef",    Operand::none,    {real, real},       {integer}},
    {"lei",    Operand::none,    {integer, integer}, {integer}},
    {"lef",    Operand::none,    {real, real},       {integer}},
    {"eqi",    Operand::none,    {integer, integer}, {integer}},
    {"eqf",    Operand::none,    {real, real},       {integer}},
    {"nei",    Operand::none,    {integer, integer}, {integer}},
    {"nef",    Operand::none,    {real, real},       {integer}},
    {"and",    Operand::none,    {integer, integer}, {integer}},
    {"or",     Operand::none,    {integer, integer}, {integer}},
    {"not",    Operand::none,    {integer},          {integer}},
    {"b2i",    Operand::none,    {byte},             {integer}},
    {"i2b",    Operand::none,    {integer},          {byte}},
    {"i2f",    Operand::none,    {integer},          {real}},
    {"f2i",    Operand::none,    {real},             {integer}},
    {"inb",    Operand::none,    {},                 {byte}},
    {"ini",    Operand::none,    {},                 {integer}},
    {"inf",    Operand::none,    {},                 {real}},
    {"outb",   Operand::none,    {byte},             {}},
    {"outi",   Operand::none,    {integer},          {}},
    {"outf",   Operand::none,    {real},             {}},
    {"jmp",    Operand::label,   {},                 {}},
    {"jz",     Operand::label,   {integer},          {}},
    {"jnz",    Operand::label,   {integer},          {}},
    {"call",   Operand::label,   {},                 {}},
    {"enter",  Operand::integer, {},                 {}},
    {"ret",    Operand::sizes,   {},                 {}},
    {"halt",   Operand::none,    {},                 {}},
    {"nop",    Operand::none,    {},                 {}},
};
// clang-format on

static_assert(std::size(rows) == static_cast<std::size_t>(Op::nop) + 1);

}  // namespace table

constexpr const OpInfo& info(Op op) { return table::rows[static_cast<std::size_t>(op)]; }

// The next instruction can run after this one.
constexpr bool falls_through(Op op) { return op != Op::jmp && op != Op::ret && op != Op::halt; }
constexpr bool is_jump(Op op) { return op == Op::jmp || op == Op::jz || op == Op::jnz; }

// The suffix `i` is optional, and `push bp` is also written `pusha bp`.
enum class Spelling : std::uint8_t { usual, other };

// An index into Program::labels.
enum class Label : std::uint32_t {};

// The operands of `ret`, in bytes.
struct FrameSizes {
  int result = 0;
  int locals = 0;
  int parameters = 0;

  friend bool operator==(FrameSizes, FrameSizes) = default;
};

struct Instruction {
  Op op = Op::nop;
  Spelling spelling = Spelling::usual;
  std::uint16_t result_size = 0;
  // An integer, or what the functions below pack into one.
  std::int32_t operand = 0;

  static Instruction pushf(float value) { return {Op::pushf, Spelling::usual, 0, bits_of(value)}; }
  static Instruction ret(FrameSizes sizes) {
    return {Op::ret, Spelling::usual, static_cast<std::uint16_t>(sizes.result),
            sizes.locals << 16 | sizes.parameters};
  }

  float real() const { return real_of(operand); }
  Label label() const { return static_cast<Label>(operand); }
  FrameSizes sizes() const { return {result_size, operand >> 16, operand & 0xFFFF}; }
};

std::string_view mnemonic_of(const Instruction& instruction);

// The instruction that a word names, in any case, without its operand.
std::optional<Instruction> find_mnemonic(std::string_view word);

// A mnemonic, `bp` or `void`, in any case: TextVM takes none of them as a name.
bool is_reserved(std::string_view word);

}  // namespace pauta::mapl
