#include "cli/heap.h"

#include <algorithm>
#include <cstdint>
#include <cstdlib>

#if defined(__linux__) && defined(__GLIBC__)
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>
#define PAUTA_TUNABLE_HEAP
#endif

namespace pauta::cli {

void prepare_heap_for([[maybe_unused]] std::size_t file_bytes) {
#ifdef PAUTA_TUNABLE_HEAP
  constexpr std::size_t megabyte = std::size_t{1} << 20;
  if (file_bytes < megabyte / 4) return;
  constexpr std::size_t bytes_per_source_byte = 40;
  const auto room = static_cast<int>(std::min(file_bytes * bytes_per_source_byte, 128 * megabyte));
  mallopt(M_MMAP_THRESHOLD, 32 * megabyte);
  mallopt(M_TRIM_THRESHOLD, 2 * room);
  mallopt(M_TOP_PAD, room);
  const auto page = static_cast<std::uintptr_t>(sysconf(_SC_PAGESIZE));
  const std::uintptr_t begin = reinterpret_cast<std::uintptr_t>(sbrk(0)) / page * page;
  // More than the heap has to spare, so that it grows now, by the padding.
  void* volatile block = std::malloc(16 * megabyte);
  std::free(block);
  madvise(reinterpret_cast<void*>(begin), reinterpret_cast<std::uintptr_t>(sbrk(0)) - begin,
          MADV_HUGEPAGE);
  mallopt(M_TOP_PAD, megabyte);
#endif
}

}  // namespace pauta::cli
