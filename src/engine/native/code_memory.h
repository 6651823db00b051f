// Memory for generated code. A page is writable or executable, never both at once.
#pragma once

#include <asmjit/core.h>

#include <cstddef>
#include <cstdint>

namespace pauta::engine {

class CodeMemory {
 public:
  CodeMemory();
  CodeMemory(const CodeMemory&) = delete;
  CodeMemory& operator=(const CodeMemory&) = delete;
  ~CodeMemory();

  // Prepares `code` for the address that the next add() will give it.
  void begin(asmjit::CodeHolder& code) const;
  // Null if the system refuses executable memory, or there is no more room.
  const std::uint8_t* add(asmjit::CodeHolder& code);

 private:
  std::uint8_t* base_ = nullptr;
  std::size_t used_ = 0;
};

}  // namespace pauta::engine
