#include "machine/x86/forms.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "support/text.h"

namespace pauta::x86 {
namespace {

bool fits_in_32_bits(std::int64_t value) { return value >= INT32_MIN && value <= INT32_MAX; }

// Such an operand needs a REX prefix, with which %ah cannot be encoded.
bool needs_prefix(const Operand& operand) {
  const auto is_new = [](Register r) { return r >= Register::r8 && r != Register::none; };
  const bool is_new_byte = operand.size == 1 && operand.base >= Register::rsp;
  return is_new(operand.base) || is_new(operand.index) ||
         (operand.is_register() && (operand.size == 8 || is_new_byte));
}

// Each function is false after an error.
class Fitter {
 public:
  Fitter(const Spelling& spelling, std::span<const Operand> operands, Span text,
         Diagnostics& diagnostics)
      : row_(*spelling.mnemonic),
        operands_(operands),
        diagnostics_(diagnostics),
        result_{row_.op, spelling.condition, static_cast<std::uint8_t>(spelling.size)} {
    result_.text = text;
  }

  std::optional<Instruction> fit() {
    return fit_form() && can_be_encoded() ? std::optional(result_) : std::nullopt;
  }

 private:
  bool fit_form();
  bool binary();
  bool extend();
  bool multiply();
  bool shift();
  bool one(Operand& operand);
  bool into_register();

  bool takes(std::size_t least, std::size_t most);
  bool take_two();
  bool settle_size(std::initializer_list<Operand*> operands);
  bool immediate_fits(const Operand& operand);
  bool not_immediate(const Operand& operand);
  bool can_be_encoded();
  bool refuse(Code code, std::string_view complaint, std::string hint = {});
  std::string name() const;

  const Mnemonic& row_;
  std::span<const Operand> operands_;
  Diagnostics& diagnostics_;
  Instruction result_;
  bool size_is_assumed_ = false;
  Operand& source_ = result_.source;
  Operand& target_ = result_.target;
};

bool Fitter::fit_form() {
  switch (row_.form) {
    case Form::none: result_.size = static_cast<std::uint8_t>(row_.source_size); return takes(0, 0);
    case Form::widen:
      source_ = in_register(Register::rax, row_.source_size);
      target_ = in_register(Register::rax, 2 * row_.source_size);
      result_.size = target_.size;
      return takes(0, 0);
    case Form::binary: return binary();
    case Form::absolute:
      return take_two() && into_register() && settle_size({&source_, &target_}) &&
             (source_.is_immediate() || refuse("operand-kind"_code, "takes a constant"));
    case Form::exchange: return binary() && not_immediate(source_);
    case Form::extend: return extend();
    case Form::address:
      return take_two() && into_register() && settle_size({&source_, &target_}) &&
             (source_.is_memory() ||
              refuse("operand-kind"_code, "takes an address, such as -8(%rbp)",
                     "to copy a register or a constant, use mov"));
    case Form::select:
      return take_two() && into_register() && not_immediate(source_) &&
             settle_size({&source_, &target_});
    case Form::multiply: return multiply();
    case Form::divide:
      if (operands_.size() != 2 || !operands_[1].is(Register::rax) || operands_[1].high_byte)
        return one(source_);
      return take_two() && not_immediate(source_) && settle_size({&source_, &target_});
    case Form::shift: return shift();
    case Form::read_one: return one(source_);
    case Form::write_one: return one(target_);
    case Form::branch:
      if (row_.op == Op::jmp && result_.size != 0 && !operands_.empty() &&
          operands_[0].kind == Operand::Kind::label) {
        return refuse("operand-size"_code, "takes no suffix before a label", "write jmp");
      }
      if (!one(source_)) return false;
      return row_.op != Op::jcc || source_.kind == Operand::Kind::label ||
             refuse("operand-kind"_code, "takes only a label");
    case Form::return_:
      if (!takes(0, 1)) return false;
      if (operands_.empty()) return true;
      source_ = operands_[0];
      return (source_.is_immediate() && source_.value >= 0 && source_.value <= UINT16_MAX) ||
             refuse("operand-kind"_code, "takes no result", "leave the result in %eax");
    case Form::padding: return (operands_.empty() && result_.size == 0) || one(source_);
  }
  return false;
}

bool Fitter::binary() {
  if (!take_two()) return false;
  if (target_.is_immediate()) {
    return refuse("operand-kind"_code, "cannot have a constant as its second operand",
                  row_.op != Op::cmp       ? "the source comes first, and the destination second"
                  : source_.is_immediate() ? "move one of the constants into a register first"
                                           : "the constant comes first: cmpl $5, %eax");
  }
  if (source_.is_memory() && target_.is_memory()) {
    return refuse(
        "memory-to-memory"_code, "cannot have both operands in memory",
        source_.base == Register::none ? "a constant needs its '$'" : "go through a register");
  }
  if (!settle_size({&source_, &target_})) return false;
  const bool is_movabs = row_.op == Op::mov && target_.is_register() && result_.size == 8;
  return is_movabs || immediate_fits(source_);
}

bool Fitter::extend() {
  if (!take_two() || !into_register() || !not_immediate(source_)) return false;
  if (!settle_size({&target_})) return false;
  if (source_.is_memory()) source_.size = static_cast<std::uint8_t>(std::max(row_.source_size, 1));
  const bool as_named = row_.source_size == 0 || source_.size == row_.source_size;
  const bool is_implicit = row_.op == Op::movzx && source_.size == 4;
  return (as_named && !is_implicit && source_.size < target_.size) ||
         refuse("operand-size"_code,
                fmt::format("cannot extend {} to {}", text_of(source_), text_of(target_)));
}

// imul source | imul source, register | imul $factor, source, register
bool Fitter::multiply() {
  if (!takes(1, 3)) return false;
  if (operands_.size() == 1) {
    result_.op = Op::imul_wide;
    return one(source_);
  }
  source_ = operands_[operands_.size() - 2];
  target_ = operands_.back();
  if (!into_register() || !settle_size({&source_, &target_})) return false;
  if (result_.size == 1) return refuse("operand-size"_code, "multiplies bytes only in %al");
  if (operands_.size() == 2) return immediate_fits(source_);
  const Operand& factor = operands_[0];
  if (!factor.is_immediate()) {
    return refuse("operand-kind"_code, "takes a constant as the first of three operands");
  }
  result_.op = Op::imul_three;
  result_.factor = static_cast<std::int32_t>(factor.value);
  return not_immediate(source_) && immediate_fits(factor);
}

bool Fitter::shift() {
  if (!takes(1, 2)) return false;
  source_ = {Operand::Kind::immediate, 1};
  source_.value = 1;
  if (operands_.size() == 2) source_ = operands_[0];
  target_ = operands_.back();
  const bool is_cl = source_.is(Register::rcx) && source_.size == 1 && !source_.high_byte;
  if (!is_cl &&
      !(source_.is_immediate() && source_.value >= INT8_MIN && source_.value <= UINT8_MAX)) {
    return refuse("operand-kind"_code, "takes its count from %cl, or as a constant below 256");
  }
  source_.size = 1;
  return not_immediate(target_) && settle_size({&target_});
}

bool Fitter::one(Operand& operand) {
  if (!takes(1, 1)) return false;
  operand = operands_[0];
  return (row_.op == Op::push || not_immediate(operand)) && settle_size({&operand}) &&
         immediate_fits(operand);
}

bool Fitter::into_register() {
  return target_.is_register() || refuse("operand-kind"_code, "must leave its result in a register",
                                         "work in a register, then move that to memory");
}

bool Fitter::takes(std::size_t least, std::size_t most) {
  if (operands_.size() >= least && operands_.size() <= most) return true;
  return refuse("operand-count"_code,
                fmt::format("takes {}{}, not {}", least == most ? "" : fmt::format("{} to ", least),
                            count_of(static_cast<std::int64_t>(most), "operand"), operands_.size()),
                is_division(row_.op) ? "it divides %edx:%eax, and leaves the quotient in %eax"
                : row_.op == Op::mul ? "it multiplies %eax by its operand; imul takes two"
                                     : "");
}

bool Fitter::take_two() {
  if (!takes(2, 2)) return false;
  source_ = operands_[0];
  target_ = operands_[1];
  return true;
}

// The suffix and the registers must agree, and the other operands take their size from them.
bool Fitter::settle_size(std::initializer_list<Operand*> operands) {
  std::uint8_t& size = result_.size;
  for (const Operand* operand : operands) {
    if (!operand->is_register()) continue;
    if (size == 0) size = operand->size;
    if (size == operand->size && row_.sizes.find(suffix_of_size(size)) != std::string_view::npos) {
      continue;
    }
    const int wanted =
        size != operand->size || row_.sizes.empty() ? size : size_of_suffix(row_.sizes[0]);
    return refuse("operand-size"_code,
                  fmt::format("needs {} bits here, but {} has {}", 8 * wanted, text_of(*operand),
                              8 * operand->size),
                  fmt::format("its {}-bit form is {}", 8 * wanted, name_of(operand->base, wanted)));
  }
  if (size == 0) {
    size = static_cast<std::uint8_t>(row_.sizes.empty() ? 8 : size_of_suffix(row_.sizes[0]));
    size_is_assumed_ = size == 4;
    if (size_is_assumed_) {
      diagnostics_.warning("assumed-size"_code, result_.text,
                           "nothing gives this operation's size, so it is taken as 32 bits",
                           fmt::format("write {}l", row_.name));
    }
  }
  for (Operand* operand : operands) operand->size = size;
  return true;
}

bool Fitter::immediate_fits(const Operand& operand) {
  if (!operand.is_immediate()) return true;
  if (result_.size == 8 || size_is_assumed_) {
    return fits_in_32_bits(operand.value) || (size_is_assumed_ && operand.value >> 32 == 0) ||
           refuse("constant-range"_code, "takes a constant of at most 32 bits, with its sign",
                  "load it into a register with movabs");
  }
  const std::int64_t limit = std::int64_t{1} << (8 * result_.size);
  if (operand.value <= -limit || operand.value >= limit) {
    diagnostics_.warning("constant-range"_code, result_.text,
                         fmt::format("{} is cut down to {} bits", operand.value, 8 * result_.size));
  }
  return true;
}

bool Fitter::not_immediate(const Operand& operand) {
  return !operand.is_immediate() ||
         refuse("operand-kind"_code, "cannot take a constant here",
                row_.form == Form::branch ? "write the label without '$'"
                                          : "move it into a register first");
}

bool Fitter::can_be_encoded() {
  const auto clash = [](const Operand& a, const Operand& b) {
    return a.high_byte && needs_prefix(b);
  };
  return (!clash(source_, target_) && !clash(target_, source_)) ||
         refuse("operand-kind"_code,
                "cannot join %ah, %bh, %ch or %dh with a register that x86-64 added");
}

bool Fitter::refuse(Code code, std::string_view complaint, std::string hint) {
  diagnostics_.error(code, result_.text, fmt::format("'{}' {}", name(), complaint),
                     std::move(hint));
  return false;
}

std::string Fitter::name() const {
  const std::string_view text = diagnostics_.source().text(result_.text);
  return {text.begin(), std::find_if_not(text.begin(), text.end(), is_name_part)};
}

}  // namespace

std::optional<Instruction> fit_operands(const Spelling& spelling, std::span<const Operand> operands,
                                        Span text, Diagnostics& diagnostics) {
  return Fitter(spelling, operands, text, diagnostics).fit();
}

}  // namespace pauta::x86
