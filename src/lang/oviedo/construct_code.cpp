#include "lang/oviedo/construct_code.h"

#include <fmt/core.h>

#include <cmath>

#include "support/text.h"

namespace pauta::oviedo {
namespace {

// On a Stack, a value is its suffix and the address of one is that suffix in capitals. An address
// of which no more is known is 'A'.
constexpr std::string_view value_letters = "bifi", address_letters = "BIFI";
constexpr char any_address = 'A';

bool is_address_letter(char letter) { return letter < 'a'; }
char letter_of(mapl::Kind kind) {
  return kind == mapl::Kind::address ? any_address : value_letters[static_cast<std::size_t>(kind)];
}

std::string describe_letter(char letter) {
  if (letter == any_address) return "an address";
  const char value = to_lower(letter);
  const char* noun = value == 'b' ? "a char" : value == 'i' ? "an int" : "a real";
  return is_address_letter(letter) ? fmt::format("the address of {}", noun) : noun;
}

ReadInstruction with_number(mapl::Instruction instruction, std::string_view mnemonic,
                            std::string_view operand) {
  using mapl::Operand;
  const Operand wanted = info(instruction.op).operand;
  if (wanted == Operand::real) {
    const std::optional<float> value = parse_real(operand);
    if (value && std::isfinite(*value)) return {mapl::Instruction::pushf(*value)};
    return {{}, fmt::format("'{}' takes a number, such as 1.5", mnemonic)};
  }
  const int least = wanted == Operand::address ? 0 : wanted == Operand::byte ? -128 : -INT16_MAX;
  const int most = wanted == Operand::byte ? 255 : INT16_MAX;
  const std::optional<std::int64_t> value = parse_integer(operand);
  if (!value || *value < least || *value > most) {
    return {{},
            fmt::format(
                "'{}' takes a whole number from {} to {}{}", mnemonic, least, most,
                !value && is_name(operand)
                    ? fmt::format("; for a hole, write value[[{0}]], or {{{0}}} if it is a literal",
                                  operand)
                    : "")};
  }
  instruction.operand = static_cast<std::int32_t>(*value);
  return {instruction};
}

StepEffect apply_function(const Hole& hole, const std::string& function, TypeId generic,
                          Stack& stack) {
  if (function == "execute" && is_statement(hole.sort)) return {};
  if (function == "value" && !is_statement(hole.sort)) {
    stack += value_letters[machine_type(hole.sort, generic)];
    return {};
  }
  if (function == "address" && hole.is_lvalue) {
    stack += address_letters[machine_type(hole.sort, generic)];
    return {};
  }
  if (function == "address" && is_expression(hole.sort)) {
    return {false, fmt::format("only a variable has an address; write the hole as <{}:&{}>",
                               hole.name, name_of(hole.sort))};
  }
  const bool is_known = function == "execute" || function == "value" || function == "address";
  return {
      false,
      fmt::format("{}; write {}[[{}]]",
                  is_known ? fmt::format("'{}' is {}", hole.name,
                                         is_statement(hole.sort) ? "a statement" : "an expression")
                           : std::string("the code functions are value, address and execute"),
                  is_statement(hole.sort) ? "execute" : "value", hole.name)};
}

// What `op` leaves in place of `operands`, if it takes those.
std::optional<Stack> result_of(mapl::Op op, const Stack& operands) {
  using enum mapl::Op;
  const mapl::OpInfo& row = info(op);
  const auto is_address = [&](std::size_t at) { return is_address_letter(operands[at]); };
  if (op == dupi && is_address(0)) return operands + operands;
  if (op == popi && is_address(0)) return Stack();
  const bool adds_offset = (op == addi || op == subi) && is_address(0) && operands[1] == 'i';
  if (adds_offset || (op == addi && operands[0] == 'i' && is_address(1)))
    return Stack(1, any_address);
  Stack wanted, result;
  for (const mapl::Kind kind : row.pops) wanted += letter_of(kind);
  for (const mapl::Kind kind : row.pushes) result += letter_of(kind);
  if (wanted.starts_with(any_address) && operands[0] != any_address) {
    wanted[0] = address_letters[value_letters.find(row.mnemonic.back())];
  }
  return wanted == operands ? std::optional(result) : std::nullopt;
}

// The advice to write ge{T} for ge or gei, if that would take these operands.
std::string with_generic_suffix(const CodeStep& step, std::string_view mnemonic, TypeId generic,
                                const Stack& operands) {
  if (step.text.find("{T}") != std::string::npos) return "";
  const std::string stem(mnemonic.substr(0, mnemonic.size() - 1));
  const std::optional<mapl::Instruction> other = mapl::find_mnemonic(stem + value_letters[generic]);
  const bool fits =
      other && info(other->op).pops.count == operands.size() && result_of(other->op, operands);
  return fits ? fmt::format("; write {}{{T}}, which takes the suffix of T", stem) : "";
}

}  // namespace

TypeId machine_type(Sort sort, TypeId generic) {
  const TypeId type = sort == Sort::generic     ? generic
                      : sort == Sort::real      ? real_type
                      : sort == Sort::character ? char_type
                                                : int_type;
  return type == bool_type ? int_type : type;
}

ReadInstruction instruction_of(const CodeStep& step, TypeId generic) {
  using mapl::Op, mapl::Operand;
  const std::string text = replace_all(step.text, "{T}", value_letters.substr(generic, 1));
  const std::vector<std::string_view> words = words_of(text);
  const std::string mnemonic = excerpt(words[0]);
  std::optional<mapl::Instruction> found = mapl::find_mnemonic(words[0]);
  if (!found) {
    const bool is_generic = step.text.find("{T}") != std::string::npos;
    return {{},
            fmt::format("MAPL has no instruction '{}'{}", mnemonic,
                        is_generic ? R"(; say what T may be, as in types = ["int", "real"])" : "")};
  }
  const Op op = found->op;
  if (op == Op::call || op == Op::enter || op == Op::ret) {
    return {{},
            fmt::format(
                "a template cannot use '{}', since it knows nothing of the function that it is in",
                mnemonic)};
  }
  if (info(op).operand == Operand::label) {
    if (step.label != no_index && words.size() == 1) return {*found};
    if (words.size() != 2) return {{}, fmt::format("'{}' takes one label", mnemonic)};
    return {{}, fmt::format("the label '{0}' is not placed; add a line '{0}:'", excerpt(words[1]))};
  }
  const std::size_t operands = info(op).operand == Operand::none ? 0 : 1;
  if (words.size() != operands + 1 || step.label != no_index) {
    return {{},
            fmt::format("'{}' takes {}; write one instruction a line", mnemonic,
                        operands == 0 ? "no operand" : "one number")};
  }
  if (operands == 0) return {*found};
  if ((op == Op::pushi || op == Op::pusha) && to_lower(words[1]) == "bp") {
    return {{Op::push_bp, op == Op::pusha ? mapl::Spelling::other : mapl::Spelling::usual}};
  }
  return with_number(*found, mnemonic, words[1]);
}

StepEffect apply_step(const Construct& construct, TypeId generic, const CodeStep& step,
                      Stack& stack) {
  if (step.item->kind == CodeItem::Kind::function) {
    return apply_function(construct.pattern.holes[step.item->hole], step.item->text, generic,
                          stack);
  }
  const auto [instruction, mistake] = instruction_of(step, generic);
  if (!mistake.empty()) return {false, mistake};
  const mapl::OpInfo& row = info(instruction.op);
  const std::size_t kept = stack.size() - std::min<std::size_t>(row.pops.count, stack.size());
  const Stack operands = stack.substr(kept);
  const std::optional<Stack> result =
      operands.size() == row.pops.count ? result_of(instruction.op, operands) : std::nullopt;
  if (!result) {
    Stack wanted;
    for (const mapl::Kind kind : row.pops) wanted += letter_of(kind);
    if (wanted.starts_with(any_address))
      wanted[0] = address_letters[value_letters.find(row.mnemonic.back())];
    const std::string with_suffix = with_generic_suffix(step, row.mnemonic, generic, operands);
    return {false,
            fmt::format("'{}' takes {}, but finds {} on the stack{}", mnemonic_of(instruction),
                        describe_stack(wanted), describe_stack(operands),
                        construct.is_generic() ? with_suffix : "")};
  }
  stack.replace(kept, operands.size(), *result);
  return {falls_through(instruction.op)};
}

Stack stack_of(TypeId type) { return {value_letters[type]}; }

std::string describe_stack(const Stack& stack) {
  constexpr std::size_t most = 4;
  if (stack.size() > most) return count_of(static_cast<std::int64_t>(stack.size()), "value");
  std::vector<std::string> all;
  for (const char letter : stack) all.push_back(describe_letter(letter));
  return all.empty() ? "nothing" : join(all, " and ");
}

}  // namespace pauta::oviedo
