#include "machine/x86/processor.h"

#include <fmt/core.h>

#include "support/text.h"

namespace pauta::x86 {
namespace {

std::vector<std::uint8_t> bytes_in(const IntArray& elements) {
  std::vector<std::uint8_t> bytes;
  for (const std::int32_t element : elements) {
    for (const int shift : {0, 8, 16, 24})
      bytes.push_back(static_cast<std::uint8_t>(element >> shift));
  }
  return bytes;
}

}  // namespace

Processor::Processor(const Program& program, const Call& call, Console& console)
    : program_(&program), console_(&console), at_(call.function->code.begin) {
  // A real caller leaves its own values in the registers, so wrong code must not find zeros there.
  for (std::size_t r = 0; r < register_count; ++r) {
    registers_.values[r] = 0x5AD0'0000'5AD0'0000 + 0x0101'0000'0101 * r;
  }
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    std::uint64_t& argument = registers_[argument_registers[i]];
    if (const auto* elements = std::get_if<IntArray>(&call.arguments[i])) {
      argument = arrays_base + i * array_spacing;
      memory_.add(argument, bytes_in(*elements));
    } else {
      argument = static_cast<std::uint32_t>(std::get<std::int32_t>(call.arguments[i]));
    }
  }
  memory_.add(data_base, program.data);
  memory_.add(constants_base, program.constants);
  memory_.add(thread_base, std::vector<std::uint8_t>(thread_bytes, 0xCA));
  registers_[Register::rsp] = stack_top - caller_frame_bytes;
  push(caller_address, 8);
}

Stop Processor::run(std::uint64_t steps) {
  struct {
    void before(const Instruction&) {}
    void after(const Instruction&) {}
  } nobody;
  return run(steps, nobody);
}

bool Processor::execute(const Instruction& instruction) {
  next_ = at_ + 1;
  dispatch(instruction);
  if (fault_) return false;
  at_ = next_;
  ++steps_;
  return true;
}

void Processor::dispatch(const Instruction& instruction) {
  const auto& [op, condition, size, factor, source, target, text] = instruction;
  switch (op) {
    case Op::mov:
    case Op::movzx: return write(target, read(source));
    case Op::movsx:
      return write(target, static_cast<std::uint64_t>(sign_extended(read(source), source.size)));
    case Op::lea: return write(target, address_of(source));
    case Op::push: return push(read(source), size);
    case Op::pop: return write(target, pop(size));
    case Op::xchg: {
      // Memory first, since its address may be made from the register.
      const Operand& first = source.is_memory() ? source : target;
      const Operand& second = source.is_memory() ? target : source;
      const std::uint64_t held = read(first);
      write(first, read(second));
      return write(second, held);
    }
    case Op::cmp:
    case Op::test: calculate(op, read(target), read(source), size, flags_); return;
    case Op::imul: return write(target, multiply(read(target), read(source), size, flags_).low);
    case Op::imul_three:
      return write(target,
                   multiply(read(source), static_cast<std::uint64_t>(factor), size, flags_).low);
    case Op::imul_wide:
    case Op::mul: return multiply_wide(op, source);
    case Op::idiv:
    case Op::div: return divide_wide(op, source);
    case Op::spread_sign:
      return write(in_register(Register::rdx, size),
                   sign_extended(registers_[Register::rax], size) < 0 ? UINT64_MAX : 0);
    case Op::jcc:
      if (flags_.satisfy(condition)) jump(instruction);
      return;
    case Op::setcc: return write(target, flags_.satisfy(condition) ? 1 : 0);
    case Op::cmovcc: {
      const std::uint64_t moved = read(source);
      return write(target, flags_.satisfy(condition) ? moved : read(target));
    }
    case Op::jmp:
    case Op::call: return jump(instruction);
    case Op::leave:
      registers_[Register::rsp] = registers_[Register::rbp];
      return write(in_register(Register::rbp, 8), pop(8));
    case Op::ret: return return_to_caller(static_cast<std::uint64_t>(source.value));
    case Op::nop: return;
    default: return write(target, calculate(op, read(target), read(source), size, flags_));
  }
}

void Processor::multiply_wide(Op op, const Operand& factor) {
  const auto product = op == Op::mul ? multiply_unsigned : multiply;
  write_halves(product(registers_[Register::rax], read(factor), factor.size, flags_), factor.size);
}

void Processor::divide_wide(Op op, const Operand& operand) {
  const int size = operand.size;
  const std::uint64_t divisor = read(operand), accumulator = registers_[Register::rax];
  const Halves dividend{truncated(accumulator, size),
                        truncated(size == 1 ? accumulator >> 8 : registers_[Register::rdx], size)};
  const std::int64_t low = sign_extended(dividend.low, size);
  if (divisor == 0) {
    return fail({"division-by-zero"_code, fmt::format("division by zero: {} / 0", low),
                 !operand.is(Register::rdx) ? ""
                 : op == Op::div
                     ? "%edx is part of the dividend, so the divisor needs another register"
                     : "cltd has overwritten the divisor in %edx"});
  }
  if (op == Op::div) {
    if (const auto result = divide_unsigned(dividend, divisor, size))
      return write_halves(*result, size);
    return fail({"division-overflow"_code,
                 fmt::format("overflow: the quotient does not fit in {} bits", 8 * size),
                 "divl divides %edx:%eax without a sign; clear %edx, or use cltd and idivl"});
  }
  if (const auto result = divide(dividend, divisor, size)) return write_halves(*result, size);
  const bool extended = sign_extended(dividend.high, size) == (low < 0 ? -1 : 0);
  fail({"division-overflow"_code,
        extended ? fmt::format("overflow: {} / {} does not fit in {} bits", low,
                               sign_extended(divisor, size), 8 * size)
                 : fmt::format("overflow: the quotient does not fit in {} bits", 8 * size),
        extended ? "" : "idivl divides %edx:%eax; put cltd before it"});
}

void Processor::write_halves(Halves value, int size) {
  if (size == 1) return write(in_register(Register::rax, 2), value.high << 8 | value.low);
  write(in_register(Register::rax, size), value.low);
  write(in_register(Register::rdx, size), value.high);
}

void Processor::jump(const Instruction& instruction) {
  if (instruction.source.kind == Operand::Kind::external) {
    const std::string text = program_->instruction_text(at_);
    const std::string name = text.substr(text.find(' ') + 1);
    return fail({"external-call"_code,
                 fmt::format("'{}' is external: this file doesn't define it",
                             excerpt(name.substr(0, name.find('@')))),
                 "define it here, or link the assembly with gcc"});
  }
  const Address address = read(instruction.source);
  // A label may stand at the very end; to go there is to run off it.
  if (address - code_base > program_->size()) {
    return fail({"code-address"_code, fmt::format("there is no instruction at {:#x}", address)});
  }
  if (instruction.op == Op::call) {
    push(code_base + next_, 8);
    if (fault_) return;
    const Address link = registers_[Register::rsp];
    while (!activations_.empty() && activations_.back().link <= link) activations_.pop_back();
    activations_.push_back({at_, link});
  }
  next_ = static_cast<CodeAddress>(address - code_base);
}

void Processor::return_to_caller(std::uint64_t argument_bytes) {
  const Address address = pop(8);
  if (fault_) return;
  registers_[Register::rsp] += argument_bytes;
  if (address == caller_address) {
    next_ = at_;
    ended_ = true;
    return print_result();
  }
  if (address - code_base > program_->size()) {
    return fail({"code-address"_code,
                 fmt::format("'ret' found {:#x} on the stack, which is no return address", address),
                 "a 'leave' or 'pop' is missing, or a store overwrote the return address"});
  }
  if (!activations_.empty()) activations_.pop_back();
  next_ = static_cast<CodeAddress>(address - code_base);
}

void Processor::print_result() {
  Output& output = console_->output;
  output.write_integer(sign_extended(registers_[Register::rax], 4));
  for (const auto& [base, bytes] : memory_.regions()) {
    if (base < arrays_base) continue;
    output.write(" [");
    for (std::size_t offset = 0; offset < bytes.size(); offset += 4) {
      if (offset > 0) output.write(",");
      output.write_integer(sign_extended(little_endian(&bytes[offset], 4), 4));
    }
    output.write("]");
  }
  output.write("\n");
}

Address Processor::address_of(const Operand& operand) const {
  auto address = static_cast<Address>(operand.value);
  if (operand.base != Register::none) address += registers_[operand.base];
  if (operand.index != Register::none) address += registers_[operand.index] * operand.scale;
  return operand.narrow_address ? truncated(address, 4) : address;
}

std::uint64_t Processor::read(const Operand& operand) {
  switch (operand.kind) {
    case Operand::Kind::none: return 0;
    case Operand::Kind::register_:
      return truncated(registers_[operand.base] >> (operand.high_byte ? 8 : 0), operand.size);
    case Operand::Kind::memory: {
      const std::uint8_t* bytes = bytes_of(operand, false);
      return bytes != nullptr ? little_endian(bytes, operand.size) : 0;
    }
    default: return truncated(static_cast<std::uint64_t>(operand.value), operand.size);
  }
}

// Writing 32 bits of a register clears the rest; writing 8 or 16 keeps it.
void Processor::write(const Operand& operand, std::uint64_t value) {
  if (fault_) return;
  if (operand.is_register()) {
    const int shift = operand.high_byte ? 8 : 0;
    const std::uint64_t kept =
        operand.size >= 4 ? 0 : ~(truncated(UINT64_MAX, operand.size) << shift);
    std::uint64_t& whole = registers_[operand.base];
    whole = (whole & kept) | truncated(value, operand.size) << shift;
  } else if (std::uint8_t* bytes = bytes_of(operand, true)) {
    for (int i = 0; i < operand.size; ++i) bytes[i] = static_cast<std::uint8_t>(value >> (8 * i));
  }
}

void Processor::push(std::uint64_t value, int size) {
  write(in_memory(-size, Register::rsp, size), value);
  if (!fault_) registers_[Register::rsp] -= static_cast<std::uint64_t>(size);
}

std::uint64_t Processor::pop(int size) {
  const std::uint64_t value = read(in_memory(0, Register::rsp, size));
  if (!fault_) registers_[Register::rsp] += static_cast<std::uint64_t>(size);
  return value;
}

std::uint8_t* Processor::bytes_of(const Operand& operand, bool writing) {
  const Address address = address_of(operand);
  std::uint8_t* bytes = memory_.at(address, operand.size);
  if (bytes != nullptr && !(writing && address < data_base)) return bytes;
  fail(bad_access(operand, writing));
  return nullptr;
}

Fault Processor::bad_access(const Operand& operand, bool writing) const {
  const Address address = address_of(operand), bottom = stack_top - stack_bytes;
  const char* verb = writing ? "writes" : "reads";
  if (address < bottom && bottom - address <= INT32_MAX) {
    return {
        "stack-overflow"_code,
        fmt::format("the stack is full: {} calls are in progress in its {} MiB",
                    activations_.size() + 1, stack_bytes >> 20),
        activations_.empty() ? "the frame is too large" : "look for a recursion that never ends"};
  }
  for (const auto& [base, bytes] : memory_.regions()) {
    const auto offset = static_cast<std::int64_t>(address - base);
    if (base < arrays_base || address - (base - array_spacing / 2) >= array_spacing) continue;
    return {"index-out-of-range"_code,
            fmt::format("this {} index {} of argument {}, which has {}", verb,
                        (offset < 0 ? offset : offset + operand.size - 1) >> 2,
                        (base - arrays_base) / array_spacing + 1,
                        count_of(std::ssize(bytes) / 4, "element"))};
  }
  if (memory_.find(address, operand.size) != nullptr) {
    return {"data-address"_code, "this writes to .rodata, which is read-only"};
  }
  const bool has_registers = operand.base != Register::none || operand.index != Register::none;
  return {"data-address"_code,
          fmt::format("this {} the address {:#x}, outside the stack and the argument arrays", verb,
                      address),
          !has_registers ? "a constant needs its '$'"
          : address <= UINT32_MAX
              ? "an integer was taken for a pointer, or a pointer was cut to 32 bits"
              : ""};
}

bool Processor::ran_off_the_end() {
  if (at_ > 0) --at_;
  fail({"code-address"_code, "the function ran past the last instruction", "end it with 'ret'"});
  return false;
}

void Processor::fail(Fault fault) {
  if (!fault_) fault_ = std::move(fault);
  ended_ = true;
}

std::vector<CodeAddress> Processor::calls() const {
  std::vector<CodeAddress> all;
  all.reserve(activations_.size());
  for (auto it = activations_.rbegin(); it != activations_.rend(); ++it) all.push_back(it->call);
  return all;
}

Stop Processor::stop() const {
  if (ended_ && !fault_) return {Stop::Kind::halted, {}, at_};
  return {fault_ ? Stop::Kind::faulted : Stop::Kind::out_of_steps, fault_.value_or(Fault{}), at_,
          calls()};
}

}  // namespace pauta::x86
