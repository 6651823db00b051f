#include "engine/native/code_memory.h"

#ifdef _WIN32
#include <windows.h>
#else
#include <sys/mman.h>
#endif

namespace pauta::engine {
namespace {

// Only address space, until it is used. Being in one piece keeps every call within 32 bits.
constexpr std::size_t reserved_bytes = 32 << 20;
constexpr std::size_t code_alignment = 64;
constexpr std::size_t page_bytes = 4096;

enum class Access { write, execute };

#ifdef _WIN32

void* reserve() { return VirtualAlloc(nullptr, reserved_bytes, MEM_RESERVE, PAGE_NOACCESS); }
void release(void* base) { VirtualFree(base, 0, MEM_RELEASE); }

bool allow(Access access, void* start, std::size_t size) {
  DWORD before = 0;
  return VirtualAlloc(start, size, MEM_COMMIT, PAGE_READWRITE) != nullptr &&
         VirtualProtect(start, size, access == Access::write ? PAGE_READWRITE : PAGE_EXECUTE_READ,
                        &before) != 0;
}

#else

void* reserve() {
  void* base = mmap(nullptr, reserved_bytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  return base != MAP_FAILED ? base : nullptr;
}
void release(void* base) { munmap(base, reserved_bytes); }

bool allow(Access access, void* start, std::size_t size) {
  return mprotect(start, size, PROT_READ | (access == Access::write ? PROT_WRITE : PROT_EXEC)) == 0;
}

#endif

}  // namespace

CodeMemory::CodeMemory() : base_(static_cast<std::uint8_t*>(reserve())) {}

CodeMemory::~CodeMemory() {
  if (base_ != nullptr) release(base_);
}

void CodeMemory::begin(asmjit::CodeHolder& code) const {
  code.init(asmjit::Environment::host(), reinterpret_cast<std::uintptr_t>(base_) + used_);
}

const std::uint8_t* CodeMemory::add(asmjit::CodeHolder& code) {
  if (base_ == nullptr || code.flatten() != asmjit::kErrorOk ||
      code.resolveUnresolvedLinks() != asmjit::kErrorOk ||
      code.relocateToBase(code.baseAddress()) != asmjit::kErrorOk) {
    return nullptr;
  }
  const std::size_t size = code.codeSize();
  if (size + code_alignment > reserved_bytes - used_) return nullptr;
  std::uint8_t* start = base_ + used_;
  const std::size_t into_page = used_ % page_bytes;
  if (!allow(Access::write, start - into_page, into_page + size)) return nullptr;
  code.copyFlattenedData(start, size);
  if (!allow(Access::execute, start - into_page, into_page + size)) return nullptr;
  used_ += (size + code_alignment - 1) / code_alignment * code_alignment;
  return start;
}

}  // namespace pauta::engine
