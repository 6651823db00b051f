// Independent pieces of work on several threads.
#pragma once

#include <cstddef>
#include <functional>

namespace pauta {

// Calls `work` with each index below `count`, on up to `threads` threads, until an interruption.
// If one throws, no more are begun, and the exception is passed on.
void for_each_in_parallel(std::size_t count, unsigned threads,
                          const std::function<void(std::size_t)>& work);

}  // namespace pauta
