#include "engine/native/native.h"

#include <algorithm>
#include <map>
#include <new>

#include "engine/native/code_memory.h"
#include "engine/native/generator.h"
#include "engine/native/host_calls.h"
#include "engine/passes/optimiser.h"

namespace pauta::engine {
namespace {

// An instruction that asmjit can't encode is our bug; the run is then left to the exact machine.
struct EncodingErrors : asmjit::ErrorHandler {
  void handleError(asmjit::Error, const char*, asmjit::BaseEmitter*) override { any = true; }
  bool any = false;
};

class NativeEngine {
 public:
  NativeEngine(const Module& module, Runtime& runtime, bool has_avx2)
      : optimiser_(module, {true, has_avx2 ? 32 : 16}), linkage_{module, runtime, has_avx2} {}

  std::optional<Ending> run() {
    constexpr std::uintptr_t host_stack_bytes = 2 << 20;
    linkage_.host_stack_limit =
        reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)) - host_stack_bytes;
    const std::uint8_t* start = add_stubs();
    if (start == nullptr) return std::nullopt;
    reinterpret_cast<void (*)()>(const_cast<std::uint8_t*>(start))();
    return std::move(ending_);
  }

 private:
  struct Compiled {
    Function function;
    Generated generated;
  };

  // Returns the code that enters the program.
  const std::uint8_t* add_stubs() {
    asmjit::CodeHolder code;
    memory_.begin(code);
    cpu::Assembler as(&code);
    linkage_.entries.resize(linkage_.module.functions.size());
    emit_entry(as);
    const std::size_t exit = as.offset();
    const std::size_t unwind = emit_exit(as);
    const std::size_t compile = as.offset();
    emit_compile(as);
    const std::uint8_t* start = memory_.add(code);
    if (start == nullptr) return nullptr;
    linkage_.exit_stub = start + exit;
    linkage_.compile_stub = start + compile;
    unwind_stub_ = start + unwind;
    std::fill(linkage_.entries.begin(), linkage_.entries.end(), linkage_.compile_stub);
    return start;
  }

  // The program never returns: it ends through the exit stub.
  void emit_entry(cpu::Assembler& as) {
    const MemoryModel& model = linkage_.module.memory;
    enter_from_host(as);
    as.mov(cpu::rax, asmjit::imm(&entry_stack_));
    as.mov(cpu::ptr(cpu::rax), cpu::rsp);
    as.mov(memory_base, asmjit::imm(linkage_.runtime.memory()));
    as.lea(frame_base, cpu::ptr(memory_base, model.stack_base * model.unit));
    as.mov(cpu::rax, asmjit::imm(linkage_.entries.data()));
    as.call(cpu::qword_ptr(cpu::rax));
  }

  // Returns the offset of its second half, which just leaves generated code.
  std::size_t emit_exit(cpu::Assembler& as) {
    as.mov(cpu::rcx, cpu::rdx);
    as.mov(cpu::rdx, cpu::rax);
    as.mov(cpu::rsi, cpu::rsp);
    as.and_(cpu::rsp, -16);
    call_back(as, asmjit::imm(&NativeEngine::record_ending));
    const std::size_t unwind = as.offset();
    as.mov(cpu::rax, asmjit::imm(&entry_stack_));
    as.mov(cpu::rsp, cpu::ptr(cpu::rax));
    return_to_host(as);
    return unwind;
  }

  // Keeps the arguments while the function is compiled, then goes on into it.
  void emit_compile(cpu::Assembler& as) {
    constexpr std::int32_t saved_bytes = max_register_values * 16 + 8;
    const auto for_each_argument = [&](auto transfer) {
      for (std::uint32_t i = 0; i < max_register_values; ++i) {
        const cpu::Mem slot = cpu::ptr(cpu::rsp, static_cast<std::int32_t>(i * 16));
        transfer(cpu::Inst::kIdMov, integer_registers[i], slot);
        transfer(cpu::Inst::kIdMovss, cpu::xmm(i), slot.cloneAdjusted(8));
      }
    };
    as.sub(cpu::rsp, saved_bytes);
    for_each_argument(
        [&](auto id, const auto& reg, const cpu::Mem& slot) { as.emit(id, slot, reg); });
    as.mov(cpu::rsi, cpu::rax);
    call_back(as, asmjit::imm(&NativeEngine::compile_entry));
    for_each_argument(
        [&](auto id, const auto& reg, const cpu::Mem& slot) { as.emit(id, reg, slot); });
    as.add(cpu::rsp, saved_bytes);
    as.jmp(cpu::rax);
  }

  void call_back(cpu::Assembler& as, const asmjit::Imm& function) {
    as.mov(cpu::rdi, asmjit::imm(this));
    call_host(as, function);
  }

  // No exception may pass through generated code. Without the function, the run is given up.
  static const std::uint8_t* compile_entry(NativeEngine& engine, const std::uint8_t** entry) {
    try {
      *entry = engine.compile(static_cast<FunctionId>(entry - engine.linkage_.entries.data()));
    } catch (const std::bad_alloc&) {
      *entry = nullptr;
    }
    return *entry != nullptr ? *entry : engine.unwind_stub_;
  }

  const std::uint8_t* compile(FunctionId id) {
    auto compiled = std::make_unique<Compiled>(Compiled{optimiser_.optimise(id)});
    asmjit::CodeHolder code;
    memory_.begin(code);
    EncodingErrors errors;
    code.setErrorHandler(&errors);
    cpu::Assembler assembler(&code);
    assembler.addEncodingOptions(asmjit::EncodingOptions::kOptimizedAlign |
                                 asmjit::EncodingOptions::kOptimizeForSize);
    compiled->generated = generate(compiled->function, id, linkage_, assembler);
    const std::uint8_t* start = errors.any ? nullptr : memory_.add(code);
    if (start != nullptr) compiled_.emplace(start, std::move(compiled));
    return start;
  }

  // Follows the return addresses up the host's stack, from the exit stub's own.
  static void record_ending(NativeEngine& engine, const std::uint8_t* const* stack, std::int32_t a,
                            std::int32_t b) {
    for (bool innermost = true;; innermost = false) {
      // A function may end with its call of the exit stub, right where the next begins.
      const auto owner = engine.compiled_.upper_bound(*stack);
      if (owner == engine.compiled_.end()) return;
      const auto& [function, generated] = *owner->second;
      const auto point =
          std::lower_bound(generated.return_points.begin(), generated.return_points.end(),
                           static_cast<std::size_t>(*stack - owner->first),
                           [](const ReturnPoint& candidate, std::size_t offset) {
                             return candidate.offset < offset;
                           });
      if (innermost) {
        engine.ending_ = ending_at(function, *point->instr, a, b);
      } else {
        add_caller(engine.ending_, function, *point->instr);
      }
      stack += 1 + generated.frame_bytes / sizeof *stack;
    }
  }

  Optimiser optimiser_;
  Linkage linkage_;
  CodeMemory memory_;
  // By the address of the code, highest first.
  std::map<const std::uint8_t*, std::unique_ptr<Compiled>, std::greater<>> compiled_;
  const std::uint8_t* unwind_stub_ = nullptr;
  void* entry_stack_ = nullptr;
  Ending ending_{Exit::give_up};
};

}  // namespace

std::optional<Ending> run_native(const Module& module, Runtime& runtime, bool may_use_avx2) {
  const bool has_avx2 = may_use_avx2 && asmjit::CpuInfo::host().features().x86().hasAVX2();
  return NativeEngine(module, runtime, has_avx2).run();
}

}  // namespace pauta::engine
