// Readies the process's heap for a large input.
#pragma once

#include <cstddef>

namespace pauta::cli {

// Compiling a large file takes tens of megabytes, and a page fault for each 4 kB of them can cost
// more than all the rest. Where the system allows, this asks for huge pages, and has freed memory
// reused instead of given back. For a small file it does nothing.
void prepare_heap_for(std::size_t file_bytes);

}  // namespace pauta::cli
