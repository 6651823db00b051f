#include "machine/x86/monitor.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "machine/common/parts.h"
#include "machine/x86/dataflow.h"
#include "machine/x86/verifier.h"
#include "support/text.h"

namespace pauta::x86 {
namespace {

// One bit for each of a register's bytes that an operand covers.
unsigned bytes_covered(const Operand& operand) {
  return ((1U << operand.size) - 1) << (operand.high_byte ? 1 : 0);
}

// Where a command reads `name`, which is not where it assigns it.
Span read_of(std::string_view name, Span command, const Source& source) {
  const std::string_view text = source.text(command);
  for (std::size_t at = text.find(name); at != std::string_view::npos;
       at = text.find(name, at + 1)) {
    const std::string_view after = text.substr(at + name.size());
    if (!after.empty() && (is_digit(after[0]) || trim(after).starts_with('='))) continue;
    const auto begin = static_cast<std::uint32_t>(command.begin + at);
    return {begin, static_cast<std::uint32_t>(begin + name.size())};
  }
  return command;
}

}  // namespace

Monitor::Monitor(const Program& program, const Call& call, Console& console)
    : program_(&program),
      processor_(program, call, console),
      log_(verify_code(program), program.size()) {
  for (const auto& [address, bytes] : processor_.memory().regions()) {
    memory_.add(address, std::vector<ShadowByte>(bytes.size(), {untainted}));
  }
  for (std::size_t i = call.arguments.size(); i < std::size(argument_registers); ++i) {
    registers_[argument_registers[i]] = {{Taint::Kind::unset, argument_registers[i]}, all_bytes};
  }
  enter(nobody);
}

void Monitor::before(const Instruction& instruction) {
  at_ = processor_.next();
  if (log_.is_broken(at_)) log_.meet(at_, processor_.calls(), steps());
  trace(instruction, *this);
  if (instruction.op == Op::call) check_call(instruction);
  if (instruction.op == Op::ret) check_return();
}

void Monitor::after(const Instruction& instruction) {
  if (instruction.op == Op::call) return enter(at_);
  if (instruction.op == Op::ret && depth() > 0) return leave();
  const bool pops = instruction.op == Op::pop ||
                    (instruction.op == Op::add && instruction.target.is(Register::rsp));
  if (pops) release_below(processor_[Register::rsp]);
}

void Monitor::use(const Operand& operand) {
  const Shadow value = get(operand);
  if (value.tainted != 0) report_use(operand, value.taint);
}

// In compiled code a register is saved whole, and 32 bits that move are a variable being read.
void Monitor::copy(const Operand& from, const Operand& to) {
  Shadow value = get(from);
  if (value.tainted != 0 && program_->compiled && from.size == 4) {
    report_use(from, value.taint);
    value = {};
  }
  put(to, value);
}

void Monitor::exchange(const Operand& a, const Operand& b) {
  const Shadow first = get(a), second = get(b);
  put(a, second);
  put(b, first);
}

void Monitor::use_flags() {
  if (!std::exchange(flags_set_, true)) report(unset_flags());
}

Monitor::Shadow Monitor::get(const Operand& operand) {
  Shadow value;
  if (operand.is_register()) {
    value = registers_[operand.base];
    value.tainted = static_cast<std::uint8_t>((value.tainted & bytes_covered(operand)) >>
                                              (operand.high_byte ? 1 : 0));
  } else if (const ShadowByte* bytes = access(operand, false)) {
    for (int i = operand.size - 1; i >= 0; --i) {
      if (bytes[i].taint.kind == Taint::Kind::none) continue;
      value.taint = bytes[i].taint;
      value.tainted |= static_cast<std::uint8_t>(1U << i);
    }
  }
  return value;
}

void Monitor::put(const Operand& operand, Shadow value) {
  if (operand.is_register()) {
    Shadow& whole = registers_[operand.base];
    const unsigned kept = operand.size >= 4 ? 0 : whole.tainted & ~bytes_covered(operand);
    if (value.tainted != 0) whole.taint = value.taint;
    whole.tainted =
        static_cast<std::uint8_t>(kept | unsigned{value.tainted} << (operand.high_byte ? 1 : 0));
    whole.writer = at_;
  } else if (ShadowByte* bytes = access(operand, true)) {
    for (int i = 0; i < operand.size; ++i) {
      bytes[i] = {(value.tainted >> i & 1) != 0 ? value.taint : untainted, at_};
    }
  }
}

// Null unless the operand is in memory that exists.
Monitor::ShadowByte* Monitor::access(const Operand& operand, bool writes) {
  if (!operand.is_memory()) return nullptr;
  for (const Register r : {operand.base, operand.index}) {
    if (r == Register::none || registers_[r].tainted == 0) continue;
    use(in_register(r, operand.narrow_address ? 4 : 8));
  }
  const Address address = processor_.address_of(operand);
  if (program_->compiled) {
    check_index(operand);
  } else if (is_in_stack(address)) {
    check_stack_access(operand, address, writes);
  }
  if (writes && is_in_stack(address)) lowest_ = std::min(lowest_, address);
  return memory_.at(address, operand.size);
}

void Monitor::check_stack_access(const Operand& operand, Address address, bool writes) {
  const Address top = processor_[Register::rsp], end = address + operand.size;
  if (address + red_zone < top && is_in_stack(top)) {
    return report(below_the_frame(text_of(operand), static_cast<std::int64_t>(top - address)));
  }
  if (address >= activations_.front().link + 8) return report(above_the_frame(text_of(operand)));
  if (!writes) return;
  const auto owner = std::partition_point(activations_.begin(), activations_.end(),
                                          [&](const Activation& each) { return each.link >= end; });
  if (owner == activations_.end() || owner->link + 8 <= address) return;
  report(overwritten_link(text_of(operand), Register::none));
  log_.close();
}

// The checker has seen to a function's own arrays, and the processor sees to the run's arguments.
// That leaves a caller's array, reached through a parameter.
void Monitor::check_index(const Operand& operand) {
  if (operand.base == Register::rbp || operand.base == Register::rsp) return;
  const Variable* array = variable_covering(processor_[operand.base]).first;
  if (array == nullptr) return;
  const int length = program_->symbols.types[array->type].length;
  const Address index = (processor_.address_of(operand) - processor_[operand.base]) / 4;
  if (index < static_cast<Address>(length)) return;
  report({"index-out-of-range"_code,
          fmt::format("{0}[{1}] is out of range: this parameter is '{0}', which has {2}",
                      excerpt(array->name), index, count_of(length, "element"))});
  log_.close();
}

void Monitor::report_use(const Operand& operand, const Taint& taint) {
  if (program_->compiled) {
    report_unset_variable(operand);
  } else {
    const bool clobbered = taint.kind == Taint::Kind::clobbered;
    report(tainted_use(*program_, text_of(operand), taint), Severity::error,
           clobbered ? std::optional(taint.cause) : std::nullopt);
  }
  // The same value is reported only once.
  if (operand.is_register()) {
    registers_[operand.base].tainted = 0;
  } else if (ShadowByte* bytes = memory_.at(processor_.address_of(operand), operand.size)) {
    for (int i = 0; i < operand.size; ++i) bytes[i].taint = untainted;
  }
}

void Monitor::report_unset_variable(const Operand& operand) {
  if (!log_.takes(at_, "unset-variable"_code)) return;
  std::string name;
  if (operand.is_memory()) {
    const auto [variable, offset] = variable_covering(processor_.address_of(operand));
    if (variable != nullptr) name = part_at(program_->symbols, *variable, offset).path;
  } else if (const Routine* function = program_->symbols.routine_at(at_)) {
    for (const Variable& local : function->locals) {
      if (local.home_register == text_of(operand)) name = local.name;
    }
  }
  if (name.empty()) return;
  report(
      {"unset-variable"_code, fmt::format("'{}' is used before it is given a value", excerpt(name)),
       "locals start undefined"},
      Severity::error, {}, read_of(name, program_->origins.of(at_).span, program_->source));
}

// The alignment is judged from the function's own entry, so that a caller's mistake is told once.
void Monitor::check_call(const Instruction& instruction) {
  const Address top = processor_[Register::rsp];
  if (!is_in_stack(top)) return;
  const auto pushed = static_cast<std::int64_t>(activations_.back().link - top);
  if ((pushed - 8) % stack_alignment != 0 && needs_alignment(*program_, instruction) &&
      log_.takes(at_, "stack-alignment"_code)) {
    report(misaligned_call(pushed), Severity::warning);
  }
  if (lowest_ >= top) return;
  report(lost_in_call(static_cast<std::int64_t>(top - lowest_)));
  log_.close();
}

void Monitor::check_return() {
  const Activation& current = activations_.back();
  const Address top = processor_[Register::rsp];
  if (top != current.link) {
    report(unbalanced_return(static_cast<std::int64_t>(current.link - top)));
    return log_.close();
  }
  if (depth() == 0 && !program_->from_c_compiler) use(in_register(Register::rax, 4));
  for (std::size_t i = 0; i < std::size(callee_saved); ++i) {
    const Register r = callee_saved[i];
    if (processor_[r] == current.values[i]) continue;
    const CodeAddress writer = registers_[r].writer;
    report(not_restored(r), Severity::error,
           writer == nobody ? std::nullopt : std::optional(writer));
    return log_.close();
  }
}

void Monitor::enter(CodeAddress call) {
  const Address link = processor_[Register::rsp];
  // Frames that were popped without a `ret` are over.
  while (activations_.size() > 1 && activations_.back().link <= link) activations_.pop_back();
  Activation activation{call, link};
  for (std::size_t i = 0; i < std::size(callee_saved); ++i) {
    const Register r = callee_saved[i];
    activation.values[i] = processor_[r];
    activation.shadows[i] = std::exchange(registers_[r], {{Taint::Kind::callers, r}, all_bytes});
  }
  activations_.push_back(activation);
  for (const Register r : {Register::rax, Register::r10, Register::r11}) {
    registers_[r] = {{Taint::Kind::unset, r}, all_bytes};
  }
  flags_set_ = false;
  if (ShadowByte* bytes = memory_.at(link, 8)) std::fill_n(bytes, 8, ShadowByte{untainted, call});
  if (is_in_stack(link)) lowest_ = std::min(lowest_, link);
}

void Monitor::leave() {
  const Activation& ended = activations_.back();
  for (std::size_t i = 0; i < std::size(callee_saved); ++i) {
    registers_[callee_saved[i]] = ended.shadows[i];
  }
  for (const Register r : caller_saved) {
    registers_[r] = {{Taint::Kind::clobbered, r, ended.call}, all_bytes};
  }
  flags_set_ = false;
  activations_.pop_back();
  release_below(processor_[Register::rsp]);
}

void Monitor::release_below(Address top) {
  if (top <= lowest_ || !is_in_stack(top)) return;
  const auto size = static_cast<std::size_t>(top - lowest_);
  if (ShadowByte* bytes = memory_.at(lowest_, size)) std::fill_n(bytes, size, ShadowByte{});
  lowest_ = top;
}

void Monitor::report(Fault what, Severity severity, std::optional<CodeAddress> culprit,
                     std::optional<Span> span) {
  if (!log_.takes(at_, what.code)) return;
  constexpr std::size_t most_calls = 1000;
  std::vector<CodeAddress> calls = processor_.calls();
  calls.resize(std::min(calls.size(), most_calls));
  calls.shrink_to_fit();
  log_.add({severity, std::move(what), at_, std::move(calls), steps(), culprit, span});
}

}  // namespace pauta::x86
