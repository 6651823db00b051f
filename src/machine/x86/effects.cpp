#include "machine/x86/effects.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "machine/x86/dataflow.h"

namespace pauta::x86 {
namespace {

// As many as BPL has.
constexpr Register parameter_registers[] = {Register::rdi, Register::rsi, Register::rdx};

bool holds_a_parameter(Register r) {
  return std::count(std::begin(parameter_registers), std::end(parameter_registers), r) > 0;
}

// Finds the registers that keep an int from one command to a later one, as a temporary never does.
struct LongLivedRegisters {
  ByRegister<bool> found, written, outlasted;

  void use(const Operand& operand) {
    if (operand.is_register() && operand.size == 4 && outlasted[operand.base])
      found[operand.base] = true;
  }
  void define(const Operand& operand) {
    if (operand.is_memory() && operand.size == 4) outlasted = written;
    if (!operand.is_register()) return;
    written[operand.base] = operand.size == 4;
    outlasted[operand.base] = false;
  }
  void copy(const Operand& from, const Operand& to) {
    use(from);
    define(to);
  }
  void exchange(const Operand&, const Operand&) {}
  void use_flags() { outlasted = written; }
  void define_flags() {}
};

// What a register holds, as a formula.
struct Term {
  std::string formula = "?";
  std::vector<Place> places;
  CodeAddress since = UINT32_MAX;
  std::optional<std::int64_t> number;
  // An address is `offset` bytes from the frame's base, or else from the formula's value.
  bool in_frame = false;
  std::int64_t offset = 0;

  bool is_register() const { return formula == "{}" && places[0].area == Place::Area::in_register; }
};

// Small enough that sums and products of two cannot overflow.
std::int64_t bounded(std::int64_t number) {
  return std::clamp<std::int64_t>(number, -(1 << 30), 1 << 30);
}

Place slot_at(std::int64_t offset, int size) {
  return {Place::Area::frame, static_cast<int>(bounded(offset)), 0, "", size};
}

Term as_value(Term term) {
  if (term.in_frame) return {"&{}", {slot_at(term.offset, 0)}, term.since};
  if (term.offset != 0) term.formula += fmt::format(" + {}", std::exchange(term.offset, 0));
  return term;
}

Term joined(const Term& first, std::string_view between, const Term& second) {
  constexpr std::size_t longest = 120;
  Term left = as_value(first);
  const Term right = as_value(second);
  Term both{left.formula.append(between).append(right.formula), left.places,
            std::min(left.since, right.since)};
  both.places.insert(both.places.end(), right.places.begin(), right.places.end());
  return both.formula.size() > longest ? Term{"?", {}, both.since} : both;
}

class Follower {
 public:
  Follower(const Program& program, const Routine& function, std::vector<Effect>& effects)
      : program_(program), effects_(effects), end_(function.code.end) {
    for (at_ = function.code.begin; at_ < end_; ++at_) trace(program.code[at_], long_lived_);
    for (at_ = function.code.begin; at_ < end_; ++at_) {
      follow(program.code[at_]);
      if (effects_[at_].kind == Effect::Kind::set_up) frame_bottom_ = state_.stack_pointer;
    }
  }

 private:
  using Kind = Effect::Kind;

  struct State {
    // Nothing, for a register that stands for itself.
    ByRegister<std::optional<Term>> held;
    // A call or a division has changed it, or it has been given an argument.
    ByRegister<bool> spoilt;
    std::map<int, std::string> saved_registers;
    // From the frame's base, which is where %rbp will point.
    std::int64_t stack_pointer = 8;
  };

  void follow(const Instruction& instruction) {
    const Operand& source = instruction.source;
    const Operand& target = instruction.target;
    if (target.is(Register::rsp) || target.is(Register::rbp)) return move_frame(instruction);
    switch (instruction.op) {
      case Op::mov:
      case Op::movsx:
      case Op::movzx: return write(target, read(source));
      case Op::lea: return write(target, address_of(source));
      case Op::push:
        write(in_memory(-8, Register::rsp, 8), read(source));
        state_.stack_pointer -= 8;
        return;
      case Op::pop:
        write(target, read(in_memory(0, Register::rsp, 8)));
        state_.stack_pointer += 8;
        return;
      case Op::add: return calculate(instruction, '+');
      case Op::sub: return calculate(instruction, '-');
      case Op::imul: return calculate(instruction, '*');
      case Op::imul_three:
        return write(target, joined(read(source), " * ", constant(instruction.factor)));
      case Op::idiv:
      case Op::imul_wide:
        state_.held[Register::rax] =
            joined(read(in_register(Register::rax, 4)), instruction.op == Op::idiv ? " / " : " * ",
                   read(source));
        return spoil(Register::rdx);
      case Op::spread_sign: return spoil(Register::rdx);
      case Op::cmp: compared_ = {read(target), read(source)}; return;
      case Op::test: compared_ = {read(target), constant(0)}; return;
      case Op::jcc: return branch(instruction.condition);
      case Op::jmp: return leads_to_return(source) ? leave() : note(Kind::clean_up, {});
      case Op::call: return call();
      case Op::ret: return leave();
      default: return write(target, {"?", {}, at_});
    }
  }

  void move_frame(const Instruction& instruction) {
    if (instruction.source.is(Register::rsp)) return note(Kind::set_up, {});
    if (!instruction.source.is_immediate()) return;
    const std::int64_t bytes = bounded(instruction.source.value);
    const std::int64_t change = instruction.op == Op::sub   ? -bytes
                                : instruction.op == Op::add ? bytes
                                                            : 0;
    state_.stack_pointer += change;
    if (change <= 0 && !has_called_ && !has_branched_) note(Kind::set_up, {});
    if (change > 0 && state_.stack_pointer <= frame_bottom_) note(Kind::clean_up, {});
  }

  Term constant(std::int64_t value) const {
    return {std::to_string(value), {}, at_, bounded(value)};
  }

  Term read(const Operand& operand) const {
    if (operand.is_immediate()) return constant(operand.value);
    if (operand.is(Register::rsp)) return {"?", {}, at_, {}, true, state_.stack_pointer};
    if (operand.is_register())
      return state_.held[operand.base].value_or(Term{"{}", {place_of(operand.base)}, at_});
    if (!operand.is_memory()) return {"?", {}, at_};
    const Term address = address_of(operand);
    if (!address.in_frame) {
      const std::string index = address.offset % 4 == 0 ? std::to_string(address.offset / 4)
                                                        : fmt::format("byte {}", address.offset);
      return {fmt::format("{}[{}]", address.formula, index), address.places, address.since};
    }
    Place slot = slot_at(address.offset, operand.size);
    const auto saved = state_.saved_registers.find(slot.offset);
    if (saved != state_.saved_registers.end()) slot.copy_of = saved->second;
    return {"{}", {slot}, address.since};
  }

  Term address_of(const Operand& operand) const {
    Term address{"?", {}, at_, {}, operand.base == Register::rbp};
    if (operand.base != Register::none && !address.in_frame)
      address = read(in_register(operand.base, 8));
    if (operand.index != Register::none) {
      const Term index = read(in_register(operand.index, 8));
      if (!index.number) return {"?", {}, at_};
      address.offset += *index.number * operand.scale;
      address.since = std::min(address.since, index.since);
    }
    address.offset = bounded(address.offset + bounded(operand.value));
    return address;
  }

  void calculate(const Instruction& instruction, char sign) {
    const Term left = read(instruction.target), right = read(instruction.source);
    Term result = joined(left, std::string{' ', sign, ' '}, right);
    const CodeAddress since = result.since;
    if (left.number && right.number) {
      const std::int64_t a = *left.number, b = *right.number;
      result.number = bounded(sign == '+' ? a + b : sign == '-' ? a - b : a * b);
    } else if (instruction.size == 8 && sign != '*' &&
               (right.number || (left.number && sign == '+'))) {
      const std::int64_t bytes = right.number.value_or(left.number.value_or(0));
      result = right.number ? left : right;
      result.offset = bounded(result.offset + (sign == '+' ? bytes : -bytes));
    }
    result.since = since;
    compared_ = {result, constant(0)};
    write(instruction.target, result);
  }

  void write(const Operand& target, const Term& value) {
    if (target.is_register()) return write_register(target, value);
    if (!target.is_memory()) return;
    const Term cell = read(target);
    const bool saves = value.is_register() && target.size == 8 &&
                       !holds_a_parameter_named(value.places[0].name) && !has_called_;
    note(saves ? Kind::set_up : Kind::store, joined(cell, " = ", value));
    if (cell.formula != "{}") return;
    effects_[at_].overwrites.push_back(cell.places[0]);
    state_.saved_registers[cell.places[0].offset] = value.is_register() ? value.places[0].name : "";
  }

  static bool holds_a_parameter_named(std::string_view name) {
    return std::any_of(std::begin(parameter_registers), std::end(parameter_registers),
                       [&](Register r) { return name_of(r) == name; });
  }

  void write_register(const Operand& target, const Term& value) {
    const Register r = target.base;
    const Place place = place_of(r);
    effects_[at_].overwrites.push_back(place);
    state_.held[r] = value;
    const bool is_own = value.formula == "{}" &&
                        (value.places[0].is_at(place) || value.places[0].copy_of == place.name);
    const bool is_argument = holds_a_parameter(r) && precedes_a_call();
    if (is_own && state_.spoilt[r] && !(is_argument && is_passed_as_it_is(r))) {
      state_.held[r].reset();
      state_.spoilt[r] = false;
      note(Kind::clean_up, {});
    } else if (is_argument) {
      state_.spoilt[r] = true;
    } else if (target.size == 4 && (is_preserved(r) || holds_a_parameter(r) ||
                                    (r != Register::rax && long_lived_.found[r]))) {
      state_.held[r].reset();
      note(Kind::store, joined({"{}", {place}}, " = ", value));
    }
  }

  // A translator restores a register just after the call or division that changed it, or just after
  // it has stored the result.
  bool is_passed_as_it_is(Register r) const {
    for (CodeAddress at = at_ + 1; at < end_ && program_.code[at].op != Op::call; ++at) {
      if (program_.code[at].target.is(r)) return false;
    }
    return true;
  }

  bool precedes_a_call() const {
    constexpr CodeAddress farthest = 16;
    for (CodeAddress at = at_ + 1; at < std::min(end_, at_ + farthest); ++at) {
      const Instruction& later = program_.code[static_cast<std::size_t>(at)];
      if (later.op == Op::call) return true;
      if (later.target.is_memory() || later.op == Op::jcc || later.op == Op::ret ||
          later.op == Op::push)
        break;
    }
    return false;
  }

  // Some translators give a function one epilogue, and jump to it.
  bool leads_to_return(const Operand& label) const {
    constexpr Address longest = 12;
    const Address first = static_cast<Address>(label.value) - code_base;
    for (Address at = first; at < end_ && at < first + longest; ++at) {
      const Instruction& later = program_.code[static_cast<std::size_t>(at)];
      if (later.op == Op::ret) return true;
      if (later.size == 4 || later.op == Op::jmp || later.op == Op::call) break;
    }
    return false;
  }

  void branch(Condition condition) {
    constexpr std::string_view relations[] = {
        "o", "no", "below", "not below", "==", "!=", "not above", "above",
        "s", "ns", "p",     "np",        "<",  ">=", "<=",        ">"};
    Term test = joined(compared_.first, fmt::format(" {} ", relations[static_cast<int>(condition)]),
                       compared_.second);
    test.formula = "jump if " + test.formula;
    note(Kind::branch, test);
    has_branched_ = true;
    at_last_branch_ = state_;
  }

  void call() {
    const std::string text = program_.instruction_text(at_);
    Term whole{text.substr(text.find(' ') + 1) + "(", {}, at_};
    std::size_t count = 0;
    for (std::size_t i = 0; i < std::size(parameter_registers); ++i) {
      if (state_.held[parameter_registers[i]]) count = i + 1;
    }
    for (std::size_t i = 0; i < count; ++i) {
      whole = joined(whole, i == 0 ? "" : ", ", read(in_register(parameter_registers[i], 8)));
    }
    whole.formula += ')';
    note(Kind::call, whole);
    for (const Register r : caller_saved) spoil(r);
    state_.held[Register::rax] = Term{"its result", {}, at_};
    has_called_ = true;
  }

  // What follows a return is reached by the branch that skips it.
  void leave() {
    Term result = as_value(read(in_register(Register::rax, 4)));
    result.formula = "return " + result.formula;
    note(Kind::exit, result);
    state_ = at_last_branch_;
  }

  void spoil(Register r) {
    state_.held[r].reset();
    state_.spoilt[r] = true;
    effects_[at_].overwrites.push_back(place_of(r));
  }

  void note(Kind kind, const Term& term) {
    Effect& effect = effects_[at_];
    effect.kind = kind;
    effect.formula = term.formula;
    effect.places = term.places;
    effect.since = std::min(term.since, at_);
  }

  const Program& program_;
  std::vector<Effect>& effects_;
  const CodeAddress end_;
  CodeAddress at_ = 0;
  LongLivedRegisters long_lived_;
  State state_, at_last_branch_;
  std::pair<Term, Term> compared_;
  std::int64_t frame_bottom_ = 0;
  bool has_called_ = false, has_branched_ = false;
};

}  // namespace

std::vector<Effect> effects_of(const pauta::Program& program) {
  std::vector<Effect> effects(program.size());
  for (const Routine& function : program.symbols.routines) {
    const Follower follower(static_cast<const Program&>(program), function, effects);
  }
  return effects;
}

Place place_of(Register r) { return {Place::Area::in_register, 0, 0, name_of(r)}; }

bool is_slot(const Operand& operand) {
  return operand.is_memory() && operand.base == Register::rbp && operand.index == Register::none;
}

bool is_preserved(Register r) {
  return r != Register::rbp && std::count(std::begin(callee_saved), std::end(callee_saved), r) > 0;
}

}  // namespace pauta::x86
