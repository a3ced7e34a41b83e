#include "cli/heap.hpp"

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>
#include <cstdlib>

namespace infsup::cli {

void prepare_heap() {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
  // Each level needs a little more than the last has freed. Kept in the heap, that memory is not faulted in
  // again.
  constexpr int reserve = 256 << 20, usual_reserve = 128 << 10;
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 2 * reserve);

  // Advice for a block comes too late for the huge page that its header has touched. So the heap grows ahead
  // of its use, which takes addresses but no memory.
  char* begin = static_cast<char*>(sbrk(0));
  mallopt(M_TOP_PAD, reserve);
  void* volatile block = std::malloc(1 << 20);
  std::free(block);
  mallopt(M_TOP_PAD, usual_reserve);
  begin -= reinterpret_cast<std::uintptr_t>(begin) % sysconf(_SC_PAGESIZE);
  madvise(begin, static_cast<char*>(sbrk(0)) - begin, MADV_HUGEPAGE);
#endif
}

}  // namespace infsup::cli
