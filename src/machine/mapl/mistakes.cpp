#include "machine/mapl/mistakes.h"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "support/text.h"

namespace pauta::mapl {
namespace {

char suffix_of(Kind kind) { return kind == Kind::byte ? 'b' : kind == Kind::real ? 'f' : 'i'; }

bool is_load(Op op) { return op >= Op::loadb && op <= Op::loadf; }

std::string list_of(const std::vector<Kind>& kinds) {
  if (kinds.empty()) return "nothing";
  if (kinds.size() == 1) return std::string(a_value_of(kinds[0]));
  if (kinds[0] != kinds[1]) {
    return fmt::format("{} and {}", a_value_of(kinds[0]), a_value_of(kinds[1]));
  }
  const std::string_view one = a_value_of(kinds[0]);
  return fmt::format("two {}{}", one.substr(one.find(' ') + 1),
                     kinds[0] == Kind::address ? "es" : "s");
}

std::string conversion(Kind from, Kind to) {
  const char source = suffix_of(from), target = suffix_of(to);
  if (source == 'i' || target == 'i') return fmt::format("'{}2{}'", source, target);
  return fmt::format("'{}2i' and 'i2{}'", source, target);
}

// The instruction's form for another type, if it has one.
std::optional<std::string> form_for(Op op, Kind kind) {
  std::string mnemonic(info(op).mnemonic);
  if (op >= Op::and_ && op <= Op::f2i) return std::nullopt;
  mnemonic.back() = suffix_of(kind);
  return find_mnemonic(mnemonic) ? std::optional(mnemonic) : std::nullopt;
}

std::string advice_on_operands(const Program& program, Op op, std::span<const Pushed> got) {
  const Kinds& wanted = info(op).pops;
  if (got.size() < wanted.count) {
    const bool lacks_address = wanted[0] == Kind::address && wanted.count == 2;
    return lacks_address ? "push the address, and then the value"
                         : "the code for an operand is missing, or an earlier instruction took it";
  }
  const auto is_wrong = [&](std::size_t i) { return size_of(got[i].kind) != size_of(wanted[i]); };
  const std::size_t last = got.size() - 1;
  const std::size_t wrong = is_wrong(last) ? last : 0;
  const Pushed value = got[wrong];
  if (wanted[wrong] == Kind::address) {
    return fmt::format("{} pushes a value where the address should be", cite(program, value.by));
  }
  if (value.kind == Kind::address) {
    return fmt::format("a 'load{}' is missing after {}", suffix_of(wanted[wrong]),
                       cite(program, value.by));
  }
  const bool pair = got.size() == 2 && wanted[0] != Kind::address;
  const bool alike = pair && got[0].kind == got[1].kind;
  const std::string convert = conversion(value.kind, wanted[wrong]);
  const std::optional<std::string> form = form_for(op, value.kind);
  if (alike) return form ? fmt::format("use '{}'", *form) : "convert each with " + convert;
  const std::string after =
      fmt::format("convert with {} after {}", convert, cite(program, value.by));
  return form && !pair ? fmt::format("use '{}', or {}", *form, after) : after;
}

std::string_view verb_of(Op op) { return is_load(op) ? "reads" : "writes"; }

}  // namespace

std::string_view a_value_of(Kind kind) {
  switch (kind) {
    case Kind::byte: return "a character";
    case Kind::integer: return "an integer";
    case Kind::real: return "a real";
    case Kind::address: break;
  }
  return "an address";
}

std::optional<Kind> kind_of(const DataType& type) {
  for (const Kind kind : {Kind::byte, Kind::integer, Kind::real, Kind::address}) {
    if (data_kind_of(kind) == type.kind) return kind;
  }
  return std::nullopt;
}

DataType::Kind data_kind_of(Kind kind) {
  constexpr DataType::Kind kinds[] = {DataType::Kind::character, DataType::Kind::integer,
                                      DataType::Kind::real, DataType::Kind::address};
  return kinds[static_cast<int>(kind)];
}

std::string cite(const Program& program, CodeAddress at) {
  return fmt::format("'{}' (line {})", excerpt(program.instruction_text(at)),
                     program.source.line_of(program.origins.of(at).span.begin));
}

std::string frame_place(int offset) { return fmt::format("BP{:+}", offset); }

Kind kind_moved_by(Op op) { return is_load(op) ? info(op).pushes[0] : info(op).pops[1]; }

namespace mistakes {

Fault wrong_operands(const Program& program, CodeAddress at, std::span<const Pushed> got) {
  const Instruction& instruction = program.code[at];
  const Kinds& wanted = info(instruction.op).pops;
  std::vector<Kind> kinds;
  for (const Pushed& value : got) kinds.push_back(value.kind);
  const bool too_few = got.size() < wanted.count;
  return {too_few ? "missing-operand"_code : "operand-type"_code,
          fmt::format("'{}' takes {}, but got {}{}", mnemonic_of(instruction),
                      list_of({wanted.begin(), wanted.end()}),
                      too_few && !got.empty() ? "only " : "", list_of(kinds)),
          advice_on_operands(program, instruction.op, got)};
}

Fault address_as_integer(const Program& program, CodeAddress at, CodeAddress pushed_by) {
  return {"address-as-integer"_code,
          fmt::format("'{}' takes an integer, but got an address", mnemonic_of(program.code[at])),
          fmt::format("is a 'load' missing after {}?", cite(program, pushed_by))};
}

Fault two_addresses_added() {
  return {"address-as-integer"_code, "this adds two addresses",
          "an offset is pushed with 'pushi', not 'pusha'; a variable's value needs a 'load'"};
}

Fault left_over(const Program& program, Pushed value, std::string_view where) {
  const Instruction& pusher = program.code[value.by];
  if (pusher.op == Op::call) {
    return {
        "leftover-value"_code,
        fmt::format("this call's result is never popped: it is still on the stack {}", where),
        fmt::format("a call that is a statement needs 'pop{}' after it", suffix_of(value.kind))};
  }
  return {"leftover-value"_code,
          fmt::format("'{}' pushes {} that nothing uses: it is still on the stack {}",
                      excerpt(program.instruction_text(value.by)), a_value_of(value.kind), where),
          value.kind == Kind::address ? "a 'store', or an 'add' of an offset, is missing after it"
                                      : "the instruction that should take it is missing"};
}

Fault wrong_access_type(const Program& program, CodeAddress at, std::string_view what, Kind held) {
  const Op op = program.code[at].op;
  return {"access-type"_code,
          fmt::format("'{}' {} {}, but {} is {}", mnemonic_of(program.code[at]), verb_of(op),
                      a_value_of(kind_moved_by(op)), what, a_value_of(held)),
          fmt::format("if the address is right, use '{}'{}", form_for(op, held).value_or(""),
                      is_load(op) ? "" : ", and convert the value first")};
}

Fault access_inside(const Program& program, CodeAddress at, std::string_view what, int bytes_in) {
  return stray_access(program, at,
                      fmt::format("{} past the start of {}", count_of(bytes_in, "byte"), what),
                      "an offset, or an element's size, is wrong");
}

Fault stray_access(const Program& program, CodeAddress at, std::string_view place,
                   std::string hint) {
  const Instruction& access = program.code[at];
  return {"stray-access"_code,
          fmt::format("'{}' {} {}", mnemonic_of(access), verb_of(access.op), place),
          std::move(hint)};
}

Fault address_stored(const Program& program, std::string_view what, CodeAddress pushed_by) {
  return {"address-as-integer"_code, fmt::format("{} is an integer, but is given an address", what),
          fmt::format("is a 'load' missing after {}?", cite(program, pushed_by))};
}

}  // namespace mistakes
}  // namespace pauta::mapl
