#include "engine/native/code_memory.h"

#include <sys/mman.h>
#include <unistd.h>

namespace pauta::engine {
namespace {

// Only address space, until it is used. Being in one piece keeps every call within 32 bits.
constexpr std::size_t reserved_bytes = 32 << 20;
constexpr std::size_t code_alignment = 64;

}  // namespace

CodeMemory::CodeMemory() {
  void* reserved = mmap(nullptr, reserved_bytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (reserved != MAP_FAILED) base_ = static_cast<std::uint8_t*>(reserved);
}

CodeMemory::~CodeMemory() {
  if (base_ != nullptr) munmap(base_, reserved_bytes);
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
  const std::size_t into_page = used_ % static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  if (mprotect(start - into_page, into_page + size, PROT_READ | PROT_WRITE) != 0) return nullptr;
  code.copyFlattenedData(start, size);
  if (mprotect(start - into_page, into_page + size, PROT_READ | PROT_EXEC) != 0) return nullptr;
  used_ += (size + code_alignment - 1) / code_alignment * code_alignment;
  return start;
}

}  // namespace pauta::engine
