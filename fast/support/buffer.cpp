#include "fast/support/buffer.hpp"

#include <sys/mman.h>

#include <cstdlib>
#include <new>

namespace infsup::fast::detail {

void* allocate_buffer(std::size_t bytes) {
  constexpr std::size_t cache_line = 64;
  constexpr std::size_t huge_page = std::size_t{2} << 20;
  // Each level touches its arrays for the first time, and the faults of small pages cost as much as a solve.
  const bool huge = bytes >= huge_page;
  void* memory = nullptr;
  if (posix_memalign(&memory, huge ? huge_page : cache_line, bytes + cache_line) != 0) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
  if (huge) madvise(memory, bytes, MADV_HUGEPAGE);
#endif
  return memory;
}

void release_buffer(void* memory) noexcept { std::free(memory); }

}  // namespace infsup::fast::detail
