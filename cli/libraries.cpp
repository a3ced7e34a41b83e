#include "cli/libraries.hpp"

#include <dlfcn.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <utility>

#include "cli/command.hpp"
#include "cli/watchdog.hpp"
#include "model/run/resources.hpp"

// OpenBLAS's own, and absent from another BLAS.
extern "C" {
[[gnu::weak]] extern int blas_cpu_number;
[[gnu::weak]] extern int blas_num_threads;
}

namespace infsup::cli {
namespace {

constexpr const char* memory_refused = "out of memory: the system refuses more (see ulimit -v and -d)";
constexpr std::size_t reserve_bytes = std::size_t{4} << 20U, stack_bytes = std::size_t{1} << 20U;

// Without a limit only an absurd request is refused, and UMFPACK then tries a smaller one.
constinit bool refusal_is_fatal = true;
constinit std::atomic<void*> reserve = nullptr;  // addresses for the last words
constinit std::atomic<bool> has_reserve = false, may_exit = false;

// OpenBLAS starts a thread for each core while it is loaded, unless these are set. A variable of the
// environment cannot be set so early.
void before_libraries_load(int /*argc*/, char** /*argv*/, char** /*environment*/) {
  if (&blas_cpu_number != nullptr && &blas_num_threads != nullptr) blas_cpu_number = blas_num_threads = 1;
}
[[gnu::used, gnu::section(".preinit_array")]] constinit auto* preinit_entry = before_libraries_load;

[[noreturn]] void end_without_memory(const char* cause) {
  thread_local bool is_ending = false;
  if (!has_reserve || std::exchange(is_ending, true)) {
    std::fprintf(stderr, "infsup: %s\n", cause);
    std::_Exit(exit_numerical_failure);
  }
  void* const addresses = reserve.exchange(nullptr);
  if (addresses == nullptr) ::sleep(20);  // another thread is ending the program
  if (addresses != nullptr) ::munmap(addresses, reserve_bytes);
  end_program(cause, exit_numerical_failure);
}

// A stack that cannot grow later would be a segmentation fault.
[[gnu::noinline]] void grow_stack() {
  std::array<volatile char, stack_bytes> bytes;
  bytes[0] = 0;
}

// The allocator that the program would have had: libc's, or a preloaded one.
template <class... Arguments>
void* allocate(std::atomic<void*>& next, const char* name, bool is_empty, Arguments... arguments) {
  void* function = next.load(std::memory_order_relaxed);
  if (function == nullptr) {
    thread_local bool is_looking = false;
    if (std::exchange(is_looking, true)) return nullptr;  // dlsym can do without
    next = function = ::dlsym(RTLD_NEXT, name);
    is_looking = false;
  }
  void* const memory = reinterpret_cast<void* (*)(Arguments...)>(function)(arguments...);
  if (memory == nullptr && !is_empty && refusal_is_fatal) end_without_memory(memory_refused);
  return memory;
}

}  // namespace

void restrain_libraries() {
  refusal_is_fatal = model::detail::addresses_are_scarce();

  // Twice the reserve shows that there is room for the stack too.
  void* const addresses =
      ::mmap(nullptr, 2 * reserve_bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (addresses == MAP_FAILED) end_program(memory_refused, exit_numerical_failure);
  ::munmap(static_cast<char*>(addresses) + reserve_bytes, reserve_bytes);
  reserve = addresses;
  has_reserve = true;
  if (rlimit stack{};
      refusal_is_fatal && ::getrlimit(RLIMIT_STACK, &stack) == 0 && stack.rlim_cur > 2 * stack_bytes)
    grow_stack();

  std::atexit([] {
    if (!may_exit) end_without_memory(no_more_threads);
  });
}

void allow_exit() { may_exit = true; }

}  // namespace infsup::cli

// Every library's requests pass through these. A sanitizer needs the names for itself.
#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
extern "C" {

void* malloc(std::size_t size) noexcept {
  static constinit std::atomic<void*> next = nullptr;
  return infsup::cli::allocate(next, "malloc", size == 0, size);
}

void* calloc(std::size_t count, std::size_t size) noexcept {
  static constinit std::atomic<void*> next = nullptr;
  return infsup::cli::allocate(next, "calloc", count == 0 || size == 0, count, size);
}

void* realloc(void* memory, std::size_t size) noexcept {
  static constinit std::atomic<void*> next = nullptr;
  return infsup::cli::allocate(next, "realloc", size == 0, memory, size);
}
}
#endif
