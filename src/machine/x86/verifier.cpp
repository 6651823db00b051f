#include "machine/x86/verifier.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "machine/x86/dataflow.h"
#include "machine/x86/labels.h"
#include "machine/x86/path_state.h"
#include "support/limits.h"
#include "support/text.h"

namespace pauta::x86 {
namespace {

// This finding is about the whole function, and not about one instruction.
Finding about_label(Span label, Severity severity, Fault what) {
  return {severity, std::move(what), UINT32_MAX, {}, 0, {}, label};
}

// Sweeps a function from top to bottom until the states at its labels settle, then once more to
// report. It is the Tracker of dataflow.h.
class FunctionVerifier {
 public:
  FunctionVerifier(const Program& program, const Routine& function, std::int64_t& budget,
                   std::vector<Finding>& findings)
      : program_(program),
        function_(function),
        budget_(budget),
        findings_(findings),
        is_bpl_(is_function_name(function.name) && !program.from_c_compiler) {}

  void verify();

  void use(const Operand& operand);
  void define(const Operand& operand) { write(operand, {}); }
  void copy(const Operand& from, const Operand& to) { write(to, read(from)); }
  void exchange(const Operand& a, const Operand& b);
  void use_flags();
  void define_flags() { state_.flags_set = true; }

 private:
  void sweep();
  void step(const Instruction& instruction);
  std::optional<std::int64_t> pointer_made_by(const Instruction& instruction) const;
  void check_alone(const Instruction& instruction);
  void move_stack_pointer(std::optional<std::int64_t> stack_offset);
  void branch(const Instruction& instruction);
  void arrive(CodeAddress target);
  void call(const Instruction& instruction);
  void leave_function();

  AbstractValue read(const Operand& operand);
  void write(const Operand& operand, AbstractValue value);
  std::optional<std::int64_t> locate(const Operand& operand);
  void check_saved_registers(const Operand& operand, std::int64_t stack_offset);
  void report(const Fault& what, Severity severity = Severity::error);
  std::int64_t stack_pointer() const {
    return state_.registers[Register::rsp].stack_offset.value_or(0);
  }

  const Program& program_;
  const Routine& function_;
  // The work that may still be done, which only a file of a great many slots and labels uses up.
  std::int64_t& budget_;
  std::vector<Finding>& findings_;
  // It is a BPL function, so it has at most three parameters, and it has a result.
  const bool is_bpl_;

  std::map<CodeAddress, PathState> at_labels_;
  PathState state_;
  CodeAddress at_ = 0;
  bool reached_ = false;
  bool settled_ = false;
  bool reporting_ = false;
  std::set<std::string_view> reported_;
};

void FunctionVerifier::verify() {
  while (!std::exchange(settled_, true) && budget_ > 0) sweep();
  if (budget_ <= 0) {
    return findings_.push_back(about_label(
        function_.declaration, Severity::note,
        {"unproved"_code, "from this function on, there are too many paths to follow"}));
  }
  reporting_ = true;
  sweep();
}

void FunctionVerifier::sweep() {
  state_ = PathState::on_entry();
  reached_ = true;
  for (at_ = function_.code.begin; at_ < function_.code.end && (reporting_ || --budget_ > 0);
       ++at_) {
    if (const auto label = at_labels_.find(at_); label != at_labels_.end()) {
      if (reached_) arrive(at_);
      state_ = label->second;
      reached_ = true;
    }
    if (reached_) step(program_.code[at_]);
  }
  if ((!reached_ && at_labels_.count(function_.code.end) == 0) || program_.from_c_compiler) return;
  // An empty function has no instruction to point at.
  const bool is_empty = function_.code.begin == function_.code.end;
  const Fault open_end{"leaves-routine"_code,
                       fmt::format("a path runs past the end of '{}'", excerpt(function_.name)),
                       "end it with 'leave' and 'ret'"};
  --at_;
  if (!is_empty) return report(open_end);
  if (reporting_ && function_.code.end == program_.size()) {
    findings_.push_back(about_label(function_.declaration, Severity::error, open_end));
  }
}

void FunctionVerifier::step(const Instruction& instruction) {
  const bool had_flags = state_.flags_set;
  const std::int64_t top = stack_pointer();
  const std::optional<std::int64_t> frame = state_.registers[Register::rbp].stack_offset;
  const std::optional<std::int64_t> pointer = pointer_made_by(instruction);
  if (instruction.op == Op::leave && !frame) {
    reached_ = false;
    if (state_.registers[Register::rbp].taint == untainted) return;
    return report({"stack-height"_code, "'leave' needs %rbp to point at this function's frame",
                   "start with pushq %rbp and movq %rsp, %rbp"});
  }
  check_alone(instruction);
  trace(instruction, *this);
  // The `sub` that makes the frame sets the flags, but no translator means to test those.
  if (instruction.target.is(Register::rsp) && is_bpl_) state_.flags_set = had_flags;
  if (pointer) write(instruction.target, {untainted, pointer});
  switch (instruction.op) {
    case Op::push: return move_stack_pointer(top - instruction.size);
    case Op::pop: return move_stack_pointer(top + instruction.size);
    case Op::leave: return move_stack_pointer(frame.value_or(0) + 8);
    case Op::jmp:
    case Op::jcc: return branch(instruction);
    case Op::call: return call(instruction);
    case Op::ret:
      if (is_bpl_) use(in_register(Register::rax, 4));
      return leave_function();
    default:
      if (instruction.target.is(Register::rsp))
        move_stack_pointer(state_.registers[Register::rsp].stack_offset);
  }
}

void FunctionVerifier::check_alone(const Instruction& instruction) {
  const auto& [op, condition, size, factor, source, target, text] = instruction;
  if (size < 8 && (source.is(Register::rsp) || target.is(Register::rsp))) {
    report({"stack-height"_code, "this takes only a part of the stack pointer",
            "use %rsp, with the suffix q"});
  } else if (op == Op::ret && source.value != 0) {
    report({"stack-height"_code,
            fmt::format("this also drops {} bytes of the caller's frame", source.value),
            "write ret alone; arguments come in registers"});
  } else if (is_division(op) && size > 1 && !state_.high_half_ready) {
    report({"missing-cltd"_code, "this divides %edx:%eax, but nothing has prepared %edx",
            op == Op::div ? "clear it first: xorl %edx, %edx"
                          : "put cltd before it, once the dividend is in %eax"},
           Severity::warning);
  }
  if (is_division(op) || op == Op::call) {
    state_.high_half_ready = false;
  } else if (op == Op::spread_sign || is_wide_multiplication(op) || target.is(Register::rdx)) {
    // Loading the third parameter back into %rdx does not prepare %rdx for a division.
    state_.high_half_ready = op != Op::mov || !source.is_memory();
  }
}

// For lea, and for a constant added to a pointer.
std::optional<std::int64_t> FunctionVerifier::pointer_made_by(
    const Instruction& instruction) const {
  const auto& [op, condition, size, factor, source, target, text] = instruction;
  if (size != 8 || !target.is_register()) return std::nullopt;
  if (op == Op::lea) return state_.stack_offset_of(source);
  const std::optional<std::int64_t> stack_offset = state_.registers[target.base].stack_offset;
  if (!stack_offset || !source.is_immediate() || (op != Op::add && op != Op::sub))
    return std::nullopt;
  return op == Op::add ? *stack_offset + source.value : *stack_offset - source.value;
}

// A path on which %rsp is computed cannot be followed further.
void FunctionVerifier::move_stack_pointer(std::optional<std::int64_t> stack_offset) {
  state_.registers[Register::rsp] = {untainted, stack_offset};
  reached_ = reached_ && stack_offset.has_value();
  const bool pops = program_.code[at_].op == Op::pop || program_.code[at_].op == Op::add;
  if (stack_offset && pops)
    state_.slots.erase(state_.slots.begin(), state_.slots.lower_bound(*stack_offset));
}

void FunctionVerifier::branch(const Instruction& instruction) {
  const Operand& label = instruction.source;
  const auto target = static_cast<CodeAddress>(static_cast<Address>(label.value) - code_base);
  const Routine* other = program_.symbols.routine_at(target);
  const bool is_direct = label.kind == Operand::Kind::label;
  if (is_direct && (function_.code.contains(target) || target == program_.size())) {
    arrive(target);
  } else if (is_direct &&
             (other == nullptr || other->code.begin != target || stack_pointer() != 0)) {
    report({"leaves-routine"_code, fmt::format("this jumps out of '{}'", excerpt(function_.name)),
            "a label may be reused or misplaced; another function is reached by 'call'"});
  }
  reached_ = instruction.op == Op::jcc;
}

void FunctionVerifier::arrive(CodeAddress target) {
  budget_ -= std::ssize(state_.slots) + std::ssize(state_.registers.values);
  const auto [entry, is_new] = at_labels_.insert({target, state_});
  const std::int64_t there = entry->second.registers[Register::rsp].stack_offset.value_or(0);
  // `leave` makes up for any difference, so one that keeps the alignment does no harm.
  const bool is_harmless = state_.registers[Register::rbp].stack_offset &&
                           (there - stack_pointer()) % stack_alignment == 0;
  if (there != stack_pointer() && !is_harmless) {
    return report(
        {"stack-height"_code,
         fmt::format("paths meet with {} and with {} bytes on the stack", -there, -stack_pointer()),
         "a branch pushes something that it doesn't pop"});
  }
  if (target >= at_)
    entry->second.registers[Register::rsp].stack_offset = std::min(there, stack_pointer());
  const bool changed = is_new || entry->second.join(state_);
  if (changed && target <= at_) settled_ = false;
}

void FunctionVerifier::call(const Instruction& instruction) {
  const std::int64_t top = stack_pointer();
  if ((top + 8) % stack_alignment != 0 && needs_alignment(program_, instruction)) {
    report(misaligned_call(-top), Severity::warning);
  }
  if (!state_.slots.empty() && state_.slots.begin()->first < top) {
    report(lost_in_call(top - state_.slots.begin()->first));
  }
  for (const Register r : caller_saved) state_.registers[r] = {{Taint::Kind::clobbered, r, at_}};
  state_.registers[Register::rax] = {};
  state_.flags_set = false;
}

void FunctionVerifier::leave_function() {
  reached_ = false;
  if (stack_pointer() != 0) return report(unbalanced_return(-stack_pointer()));
  if (reported_.count("link-data") > 0) return;
  for (const Register r : callee_saved) {
    if (state_.registers[r].taint != Taint{Taint::Kind::callers, r}) report(not_restored(r));
  }
}

void FunctionVerifier::use(const Operand& operand) {
  const AbstractValue value = read(operand);
  if (value.taint == untainted) return;
  report(tainted_use(program_, text_of(operand), value.taint));
}

void FunctionVerifier::exchange(const Operand& a, const Operand& b) {
  const AbstractValue first = read(a), second = read(b);
  write(a, second);
  write(b, first);
}

void FunctionVerifier::use_flags() {
  if (!state_.flags_set) report(unset_flags());
}

AbstractValue FunctionVerifier::read(const Operand& operand) {
  AbstractValue value;
  if (operand.is_register()) value = state_.registers[operand.base];
  if (const auto stack_offset = locate(operand)) value = state_.load(*stack_offset, operand.size);
  if (operand.size == 8) return value;
  // After a move of fewer than 64 bits, the value is neither a pointer nor the caller's saved
  // register.
  if (value.taint.kind == Taint::Kind::callers) value.taint.kind = Taint::Kind::unset;
  return {value.taint};
}

void FunctionVerifier::write(const Operand& operand, AbstractValue value) {
  const bool is_frame_register = operand.is(Register::rsp) || operand.is(Register::rbp);
  if (value.stack_offset && !is_frame_register) state_.escaped = true;
  if (operand.is_register()) state_.registers[operand.base] = value;
  const std::optional<std::int64_t> stack_offset = locate(operand);
  if (!stack_offset) return;
  if (*stack_offset + operand.size > 0 && *stack_offset < 8) {
    report(overwritten_link(text_of(operand), Register::none));
  }
  check_saved_registers(operand, *stack_offset);
  state_.store(*stack_offset, operand.size, value);
  // A C compiler may well fill two elements of an array at once.
  if (!is_bpl_) return;
  for (auto slot = state_.slots.upper_bound(*stack_offset);
       slot != state_.slots.end() && slot->first < *stack_offset + operand.size; ++slot) {
    slot->second.value = {{Taint::Kind::overlapped, Register::none, at_}};
  }
}

// Checks a memory operand's address, and returns its offset in the stack if that is known.
std::optional<std::int64_t> FunctionVerifier::locate(const Operand& operand) {
  if (!operand.is_memory()) return std::nullopt;
  for (const Register r : {operand.base, operand.index}) {
    if (r != Register::none) use(in_register(r, 8));
  }
  const bool is_absolute = operand.base == Register::none && operand.index == Register::none;
  if (is_absolute && operand.value < static_cast<std::int64_t>(constants_base)) {
    report({"data-address"_code, fmt::format("this takes {} for an address", operand.value),
            "a constant needs its '$'"});
  }
  const std::optional<std::int64_t> stack_offset = state_.stack_offset_of(operand);
  if (!stack_offset && operand.base != Register::none &&
      state_.registers[operand.base].stack_offset) {
    state_.escaped = true;
  }
  if (stack_offset && *stack_offset < stack_pointer() - red_zone) {
    report(below_the_frame(text_of(operand), stack_pointer() - *stack_offset));
  } else if (stack_offset && *stack_offset >= 8 && is_bpl_) {
    report(above_the_frame(text_of(operand)));
  }
  return stack_offset;
}

// A store must not destroy the only copy of a register that belongs to the caller.
void FunctionVerifier::check_saved_registers(const Operand& operand, std::int64_t stack_offset) {
  for (auto slot = state_.slots.upper_bound(stack_offset - 8);
       slot != state_.slots.end() && slot->first < stack_offset + operand.size; ++slot) {
    const Taint saved = slot->second.value.taint;
    if (saved.kind != Taint::Kind::callers || state_.registers[saved.of].taint == saved) continue;
    const auto copies =
        std::count_if(state_.slots.begin(), state_.slots.end(),
                      [&](const auto& other) { return other.second.value.taint == saved; });
    if (copies == 1) report(overwritten_link(text_of(operand), saved.of));
  }
}

// A template's mistake shows wherever the template was used, so each kind is told once a function.
void FunctionVerifier::report(const Fault& what, Severity severity) {
  if (!reporting_ || !reported_.insert(what.code.name).second) return;
  findings_.push_back({severity, what, at_});
}

}  // namespace

std::vector<Finding> verify_code(const Program& program) {
  std::vector<Finding> findings;
  if (program.compiled) return findings;
  for (const Span label : program.unexported) {
    if (program.from_c_compiler || findings.size() > limits::errors) break;
    const std::string name = excerpt(program.source.text(label));
    findings.push_back(
        about_label(label, Severity::warning,
                    {"missing-globl"_code,
                     fmt::format("'{}' is not global, so a C caller cannot link to it", name),
                     fmt::format("write .globl {} before it", name)}));
  }
  std::int64_t budget = 8'000'000;
  for (const Routine& function : program.symbols.routines) {
    if (findings.size() > 3 * limits::errors || budget <= 0) break;
    FunctionVerifier(program, function, budget, findings).verify();
  }
  return findings;
}

}  // namespace pauta::x86
