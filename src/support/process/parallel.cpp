#include "support/process/parallel.h"

#include <algorithm>
#include <atomic>
#include <exception>
#include <system_error>
#include <thread>
#include <vector>

#include "support/process/interruption.h"

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace pauta {

void for_each_in_parallel(std::size_t count, unsigned threads,
                          const std::function<void(std::size_t)>& work) {
#ifdef __GLIBC__
  // Each further arena reserves 64 MiB, which adds up under a cap on address space.
  mallopt(M_ARENA_MAX, 4);
#endif
  std::atomic<std::size_t> next = 0;
  std::atomic<bool> failed = false;
  std::exception_ptr failure;
  const auto take_turns = [&] {
    for (std::size_t index = 0; !failed && !was_interrupted() && (index = next++) < count;) {
      try {
        work(index);
      } catch (...) {
        if (!failed.exchange(true)) failure = std::current_exception();
      }
    }
  };
  std::vector<std::thread> helpers;
  try {
    while (helpers.size() + 1 < std::min<std::size_t>(threads, count))
      helpers.emplace_back(take_turns);
  } catch (const std::system_error&) {
    // The system has no more threads to give; those that it gave do all the work.
  }
  take_turns();
  for (std::thread& helper : helpers) helper.join();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace pauta
