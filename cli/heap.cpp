#include "cli/heap.hpp"

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>
#include <cstdlib>

#include "model/run/resources.hpp"

namespace infsup::cli {

void prepare_heap() {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
  // Each level needs a little more than the last has freed. Kept in the heap, that memory is not faulted in
  // again.
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, -1);

  // Advice for a block comes too late for the huge page that its header has touched. So the heap grows ahead
  // of its use, and then serves the large blocks too. That takes no memory, only addresses, unless those are
  // limited.
  if (model::detail::addresses_are_scarce()) {
    mallopt(M_ARENA_MAX, 1);  // each further one reserves 64 MiB
    return;
  }
  constexpr int usual_mappings = 65536;
  const std::size_t page = sysconf(_SC_PAGESIZE), memory = page * sysconf(_SC_PHYS_PAGES);
  char* begin = static_cast<char*>(sbrk(0));
  mallopt(M_MMAP_MAX, 0);
  void* volatile block = std::malloc(memory / 2);
  std::free(block);
  mallopt(M_MMAP_MAX, usual_mappings);
  begin -= reinterpret_cast<std::uintptr_t>(begin) % page;
  madvise(begin, static_cast<char*>(sbrk(0)) - begin, MADV_HUGEPAGE);
#endif
}

}  // namespace infsup::cli
