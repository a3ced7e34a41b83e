#include "cli/watchdog.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <system_error>
#include <thread>

#include "cli/command.hpp"
#include "cli/outcome.hpp"
#include "model/run/memory.hpp"
#include "model/run/resources.hpp"

namespace infsup::cli {
namespace {

const auto process_start = std::chrono::steady_clock::now();

std::uint64_t resident_memory(int statm) {
  std::array<char, 128> text{};
  if (::pread(statm, text.data(), text.size() - 1, 0) <= 0) return 0;
  char* second = nullptr;
  std::strtoull(text.data(), &second, 10);
  return std::strtoull(second, nullptr, 10) * ::sysconf(_SC_PAGESIZE);
}

void watch(sigset_t signals, std::uint64_t limit, const char* source) {
  const int statm = ::open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
  for (;;) {
    const std::uint64_t used = resident_memory(statm);
    if (used > limit) {
      end_program(fmt::format("the memory limit of {} MiB ({}) is reached", limit >> 20U, source).c_str(),
                  exit_numerical_failure);
    }
    // No thread fills more than about 8 MiB in a millisecond.
    const timespec pause{0, 1'000'000 * std::clamp<long>(static_cast<long>((limit - used) >> 23U), 1, 50)};
    if (const int signal = ::sigtimedwait(&signals, nullptr, &pause); signal > 0)
      end_program("interrupted", 128 + signal);
  }
}

// All threads block them and the watchdog waits for them, since METIS replaces any handler while it runs.
// Returns those that end the program: what the caller ignores, as nohup does, stays ignored.
sigset_t block_signals() {
  sigset_t blocked, awaited;
  sigemptyset(&blocked);
  sigemptyset(&awaited);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    sigaddset(&blocked, signal);
    if (struct sigaction action{}; ::sigaction(signal, nullptr, &action) == 0 && action.sa_handler != SIG_IGN)
      sigaddset(&awaited, signal);
  }
  ::pthread_sigmask(SIG_BLOCK, &blocked, nullptr);
  return awaited;
}

}  // namespace

void start_watchdog(std::optional<std::uint64_t> max_memory) {
  std::signal(SIGXFSZ, SIG_IGN);  // a limit on file sizes then acts like a full disk
  const std::uint64_t limit = max_memory ? *max_memory : model::detail::available_memory() / 10 * 9;
  model::detail::memory_limit = std::min(limit, model::detail::address_limit().value_or(limit));
  try {
    std::thread(watch, block_signals(), limit,
                max_memory ? "--max-memory" : "90% of what was available; see --max-memory")
        .detach();
  } catch (const std::system_error&) {
    throw model::NumericalError(no_more_threads);
  }
}

void end_program(const char* cause, int status) {
  const bool consistent = outcome_mutex().try_lock_for(std::chrono::seconds(10));
  std::fprintf(stderr, "%sinfsup: %s\n", ::isatty(2) != 0 ? "\r\033[K" : "", cause);
  try {
    if (consistent) print_document(cause);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "infsup: %s\n", error.what());
  }
  std::_Exit(status);
}

double elapsed_seconds() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - process_start).count();
}

}  // namespace infsup::cli
