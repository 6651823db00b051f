#include "machine/x86/instructions.h"

#include <fmt/core.h>

#include <bit>
#include <unordered_map>

namespace pauta::x86 {
namespace {

// clang-format off
constexpr Mnemonic mnemonics[] = {
    // name     operation        operands         sizes
    {"mov",     Op::mov,         Form::binary,    "lbwq"},
    {"movabs",  Op::mov,         Form::absolute,  "q"},
    {"movsb",   Op::movsx,       Form::extend,    "lwq", 1},
    {"movsw",   Op::movsx,       Form::extend,    "lq",  2},
    {"movsl",   Op::movsx,       Form::extend,    "q",   4},
    {"movsxd",  Op::movsx,       Form::extend,    "q",   4},
    {"movsx",   Op::movsx,       Form::extend,    "lwq"},
    {"movsxb",  Op::movsx,       Form::extend,    "lwq", 1},
    {"movsxw",  Op::movsx,       Form::extend,    "lq",  2},
    {"movsxl",  Op::movsx,       Form::extend,    "q",   4},
    {"movzb",   Op::movzx,       Form::extend,    "lwq", 1},
    {"movzw",   Op::movzx,       Form::extend,    "lq",  2},
    {"movzx",   Op::movzx,       Form::extend,    "lwq"},
    {"movzxb",  Op::movzx,       Form::extend,    "lwq", 1},
    {"movzxw",  Op::movzx,       Form::extend,    "lq",  2},
    {"lea",     Op::lea,         Form::address,   "lwq"},
    {"push",    Op::push,        Form::read_one,  "qw"},
    {"pop",     Op::pop,         Form::write_one, "qw"},
    {"xchg",    Op::xchg,        Form::exchange,  "lbwq"},
    {"add",     Op::add,         Form::binary,    "lbwq"},
    {"sub",     Op::sub,         Form::binary,    "lbwq"},
    {"and",     Op::and_,        Form::binary,    "lbwq"},
    {"or",      Op::or_,         Form::binary,    "lbwq"},
    {"xor",     Op::xor_,        Form::binary,    "lbwq"},
    {"cmp",     Op::cmp,         Form::binary,    "lbwq"},
    {"test",    Op::test,        Form::binary,    "lbwq"},
    {"neg",     Op::neg,         Form::write_one, "lbwq"},
    {"not",     Op::not_,        Form::write_one, "lbwq"},
    {"inc",     Op::inc,         Form::write_one, "lbwq"},
    {"dec",     Op::dec,         Form::write_one, "lbwq"},
    {"sal",     Op::shl,         Form::shift,     "lbwq"},
    {"shl",     Op::shl,         Form::shift,     "lbwq"},
    {"shr",     Op::shr,         Form::shift,     "lbwq"},
    {"sar",     Op::sar,         Form::shift,     "lbwq"},
    {"imul",    Op::imul,        Form::multiply,  "lbwq"},
    {"mul",     Op::mul,         Form::read_one,  "lbwq"},
    {"idiv",    Op::idiv,        Form::divide,    "lbwq"},
    {"div",     Op::div,         Form::divide,    "lbwq"},
    {"cbtw",    Op::movsx,       Form::widen,     "",    1},
    {"cwtl",    Op::movsx,       Form::widen,     "",    2},
    {"cltq",    Op::movsx,       Form::widen,     "",    4},
    {"cdqe",    Op::movsx,       Form::widen,     "",    4},
    {"cwtd",    Op::spread_sign, Form::none,      "",    2},
    {"cltd",    Op::spread_sign, Form::none,      "",    4},
    {"cdq",     Op::spread_sign, Form::none,      "",    4},
    {"cqto",    Op::spread_sign, Form::none,      "",    8},
    {"cqo",     Op::spread_sign, Form::none,      "",    8},
    {"jmp",     Op::jmp,         Form::branch,    "q"},
    {"call",    Op::call,        Form::branch,    "q"},
    {"leave",   Op::leave,       Form::none,      "q"},
    {"ret",     Op::ret,         Form::return_,   "q"},
    {"nop",     Op::nop,         Form::padding,   "lwq"},
    {"endbr64", Op::nop,         Form::none,      ""},
    // A condition follows each of these.
    {"j",       Op::jcc,         Form::branch,    ""},
    {"set",     Op::setcc,       Form::write_one, "b"},
    {"cmov",    Op::cmovcc,      Form::select,    "lwq"},
};

constexpr std::pair<std::string_view, Condition> conditions[] = {
    {"o", Condition::o},   {"no", Condition::no},
    {"b", Condition::b},   {"nae", Condition::b},  {"c", Condition::b},
    {"ae", Condition::ae}, {"nb", Condition::ae},  {"nc", Condition::ae},
    {"e", Condition::e},   {"z", Condition::e},    {"ne", Condition::ne}, {"nz", Condition::ne},
    {"be", Condition::be}, {"na", Condition::be},  {"a", Condition::a},   {"nbe", Condition::a},
    {"s", Condition::s},   {"ns", Condition::ns},
    {"p", Condition::p},   {"pe", Condition::p},   {"np", Condition::np}, {"po", Condition::np},
    {"l", Condition::l},   {"nge", Condition::l},  {"ge", Condition::ge}, {"nl", Condition::ge},
    {"le", Condition::le}, {"ng", Condition::le},  {"g", Condition::g},   {"nle", Condition::g},
};

constexpr std::string_view register_names[register_count][4] = {
    {"al", "ax", "eax", "rax"},      {"cl", "cx", "ecx", "rcx"},
    {"dl", "dx", "edx", "rdx"},      {"bl", "bx", "ebx", "rbx"},
    {"spl", "sp", "esp", "rsp"},     {"bpl", "bp", "ebp", "rbp"},
    {"sil", "si", "esi", "rsi"},     {"dil", "di", "edi", "rdi"},
    {"r8b", "r8w", "r8d", "r8"},     {"r9b", "r9w", "r9d", "r9"},
    {"r10b", "r10w", "r10d", "r10"}, {"r11b", "r11w", "r11d", "r11"},
    {"r12b", "r12w", "r12d", "r12"}, {"r13b", "r13w", "r13d", "r13"},
    {"r14b", "r14w", "r14d", "r14"}, {"r15b", "r15w", "r15d", "r15"},
};
// clang-format on

constexpr std::string_view high_byte_names[] = {"ah", "ch", "dh", "bh"};
constexpr std::string_view suffixes = "bwlq";

std::size_t width_index(int size) {
  return static_cast<std::size_t>(std::countr_zero(static_cast<unsigned>(size)));
}

// A name without a suffix wins: "cmovl" is "move if less", not a 32-bit "cmov".
std::unordered_map<std::string, Spelling> all_spellings() {
  std::unordered_map<std::string, Spelling> all;
  const auto add = [&](const std::string& name, const Mnemonic& row, Condition condition) {
    all[name] = {&row, condition};
    // These are Intel's names, whose ending is the size of the source.
    if (name.starts_with("movsx") || name.starts_with("movzx")) return;
    for (const char suffix : row.sizes) {
      all.insert({name + suffix, {&row, condition, size_of_suffix(suffix)}});
    }
  };
  for (const Mnemonic& row : mnemonics) {
    if (row.op != Op::jcc && row.op != Op::setcc && row.op != Op::cmovcc) {
      add(std::string(row.name), row, {});
      continue;
    }
    for (const auto& [ending, condition] : conditions) {
      add(std::string(row.name).append(ending), row, condition);
    }
  }
  return all;
}

std::unordered_map<std::string_view, Operand> all_registers() {
  std::unordered_map<std::string_view, Operand> all;
  for (std::size_t number = 0; number < register_count; ++number) {
    const auto r = static_cast<Register>(number);
    for (const int size : {1, 2, 4, 8}) {
      all[register_names[number][width_index(size)]] = in_register(r, size);
    }
    if (number < std::size(high_byte_names)) {
      (all[high_byte_names[number]] = in_register(r, 1)).high_byte = true;
    }
  }
  return all;
}

}  // namespace

std::optional<Spelling> find_mnemonic(std::string_view name) {
  static const auto all = all_spellings();
  const auto found = all.find(std::string(name));
  return found == all.end() ? std::nullopt : std::optional(found->second);
}

std::optional<Operand> find_register(std::string_view name) {
  static const auto all = all_registers();
  const auto found = all.find(name);
  return found == all.end() ? std::nullopt : std::optional(found->second);
}

int size_of_suffix(char suffix) {
  const std::size_t index = suffixes.find(suffix);
  return index == std::string_view::npos ? 0 : 1 << index;
}

char suffix_of_size(int size) { return suffixes[width_index(size)]; }

std::string name_of(Register r, int size) {
  return std::string("%").append(register_names[static_cast<std::size_t>(r)][width_index(size)]);
}

std::string text_of(const Operand& operand) {
  if (operand.high_byte) return fmt::format("%{}", high_byte_names[static_cast<int>(operand.base)]);
  if (operand.is_register()) return name_of(operand.base, operand.size);
  const int size = operand.narrow_address ? 4 : 8;
  std::string registers = operand.base == Register::none ? "" : name_of(operand.base, size);
  if (operand.index != Register::none) {
    registers += fmt::format(",{},{}", name_of(operand.index, size), operand.scale);
  }
  if (registers.empty()) return std::to_string(operand.value);
  return fmt::format("{}({})", operand.value == 0 ? "" : std::to_string(operand.value), registers);
}

}  // namespace pauta::x86
