#include "engine/native/host_calls.h"

#include <iterator>

namespace pauta::engine {
namespace {

#ifdef _WIN32
constexpr bool is_windows = true;
#else
constexpr bool is_windows = false;
#endif

// What either system wants kept. Windows also wants xmm6 to xmm15.
constexpr cpu::Gp kept_for_host[] = {cpu::rbx, cpu::rbp, cpu::rsi, cpu::rdi,
                                     cpu::r12, cpu::r13, cpu::r14, cpu::r15};
constexpr std::uint32_t first_kept_vector = is_windows ? 6 : 16;
constexpr std::uint32_t kept_vector_bytes = (16 - first_kept_vector) * 16 + 8;

cpu::Mem kept_vector(std::uint32_t id) {
  return cpu::ptr(cpu::rsp, static_cast<std::int32_t>(id - first_kept_vector) * 16);
}

}  // namespace

void call_host(cpu::Assembler& assembler, const asmjit::Imm& function) {
  // Windows has other registers for the arguments, and room for them on the stack.
  constexpr int shadow_bytes = 32;
  if (is_windows) {
    assembler.mov(cpu::r9, cpu::rcx);
    assembler.mov(cpu::r8, cpu::rdx);
    assembler.mov(cpu::rdx, cpu::rsi);
    assembler.mov(cpu::rcx, cpu::rdi);
    assembler.sub(cpu::rsp, shadow_bytes);
  }
  assembler.mov(cpu::rax, function);
  assembler.call(cpu::rax);
  if (is_windows) assembler.add(cpu::rsp, shadow_bytes);
}

void enter_from_host(cpu::Assembler& assembler) {
  for (const cpu::Gp& reg : kept_for_host) assembler.push(reg);
  assembler.sub(cpu::rsp, kept_vector_bytes);
  for (std::uint32_t id = first_kept_vector; id < 16; ++id)
    assembler.movaps(kept_vector(id), cpu::xmm(id));
}

void return_to_host(cpu::Assembler& assembler) {
  for (std::uint32_t id = first_kept_vector; id < 16; ++id)
    assembler.movaps(cpu::xmm(id), kept_vector(id));
  assembler.add(cpu::rsp, kept_vector_bytes);
  for (auto reg = std::rbegin(kept_for_host); reg != std::rend(kept_for_host); ++reg)
    assembler.pop(*reg);
  assembler.ret();
}

}  // namespace pauta::engine
