#include "machine/tam/instructions.h"

namespace pauta::tam {

std::span<const OpInfo> ops() {
  // clang-format off
  static constexpr OpInfo table[] = {
      // mnemonic  (n)                 d or d[r]
      {"LOAD",     Count::number,      Operand::data_address},
      {"LOADA",    Count::none,        Operand::data_address},
      {"LOADI",    Count::number,      Operand::none},
      {"LOADL",    Count::none,        Operand::number},
      {"STORE",    Count::number,      Operand::data_address},
      {"STOREI",   Count::number,      Operand::none},
      {"CALL",     Count::static_link, Operand::code_address},
      {"CALLI",    Count::none,        Operand::none},
      {"RETURN",   Count::number,      Operand::number},
      {"???",      Count::none,        Operand::none},
      {"PUSH",     Count::none,        Operand::number},
      {"POP",      Count::number,      Operand::number},
      {"JUMP",     Count::none,        Operand::code_address},
      {"JUMPI",    Count::none,        Operand::none},
      {"JUMPIF",   Count::number,      Operand::code_address},
      {"HALT",     Count::none,        Operand::none},
  };
  // clang-format on
  return table;
}

std::span<const std::string_view> register_names() {
  static constexpr std::string_view table[] = {"CB", "CT", "PB", "PT", "SB", "ST", "HB", "HT",
                                               "LB", "L1", "L2", "L3", "L4", "L5", "L6", "CP"};
  return table;
}

std::span<const PrimitiveInfo> primitives() {
  static constexpr PrimitiveInfo table[] = {
      {"id", {1, 1}},     {"not", {1, 1}},    {"and", {2, 1}},    {"or", {2, 1}},
      {"succ", {1, 1}},   {"pred", {1, 1}},   {"neg", {1, 1}},    {"add", {2, 1}},
      {"sub", {2, 1}},    {"mult", {2, 1}},   {"div", {2, 1}},    {"mod", {2, 1}},
      {"lt", {2, 1}},     {"le", {2, 1}},     {"ge", {2, 1}},     {"gt", {2, 1}},
      {"eq", {1, 1}},     {"ne", {1, 1}},     {"eol", {0, 1}},    {"eof", {0, 1}},
      {"get", {1, 0}},    {"put", {1, 0}},    {"geteol", {0, 0}}, {"puteol", {0, 0}},
      {"getint", {1, 0}}, {"putint", {1, 0}}, {"new", {1, 1}},    {"dispose", {1, 0}},
  };
  return table;
}

std::optional<std::int64_t> fixed_target(const Instruction& instruction, CodeAddress at) {
  const std::int64_t d = instruction.d;
  switch (instruction.r) {
    case Register::cb: return d;
    case Register::pb: return d + primitive_base;
    case Register::cp: return d + at;
    default: return std::nullopt;
  }
}

std::optional<Primitive> called_primitive(const Instruction& instruction) {
  if (instruction.op != Op::call || instruction.r != Register::pb) return std::nullopt;
  return primitive_at(std::int64_t{primitive_base} + instruction.d);
}

}  // namespace pauta::tam
