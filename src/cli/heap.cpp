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
  constexpr std::size_t most_per_source_byte = 80;
  const auto room = static_cast<int>(std::min(file_bytes * most_per_source_byte, 512 * megabyte));
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, 2 * room);
  mallopt(M_TOP_PAD, room);
  const auto page = static_cast<std::uintptr_t>(sysconf(_SC_PAGESIZE));
  const std::uintptr_t begin = reinterpret_cast<std::uintptr_t>(sbrk(0)) / page * page;
  // This block is larger than the heap's free space. So the heap grows now, with the padding that
  // was set above.
  void* volatile block = std::malloc(16 * megabyte);
  std::free(block);
  madvise(reinterpret_cast<void*>(begin), reinterpret_cast<std::uintptr_t>(sbrk(0)) - begin,
          MADV_HUGEPAGE);
  mallopt(M_TOP_PAD, megabyte);
#endif
}

}  // namespace pauta::cli
