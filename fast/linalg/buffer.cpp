#include "fast/linalg/buffer.hpp"

#include <sys/mman.h>

#include <cstdint>
#include <cstdlib>
#include <new>

namespace infsup::fast::detail {

void* allocate_buffer(std::size_t bytes) {
  constexpr std::size_t cache_line = 64, large = std::size_t{1} << 20, huge_page = std::size_t{2} << 20;
  void* memory = nullptr;
  if (posix_memalign(&memory, cache_line, bytes + cache_line) != 0) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
  // Each level touches its arrays for the first time, and the faults of small pages cost as much as a solve.
  // The advice covers whole huge pages, which neighbours on the heap then share.
  if (bytes >= large) {
    const std::size_t before = reinterpret_cast<std::uintptr_t>(memory) % huge_page;
    const std::size_t pages = (before + bytes + huge_page - 1) / huge_page;
    madvise(static_cast<char*>(memory) - before, pages * huge_page, MADV_HUGEPAGE);
  }
#endif
  return memory;
}

void release_buffer(void* memory) noexcept { std::free(memory); }

}  // namespace infsup::fast::detail
