#include "cli/watchdog.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <csignal>
#include <cstdio>
#include <fstream>
#include <thread>

#include "cli/command.hpp"
#include "model/run/memory.hpp"

namespace infsup::cli {
namespace {

std::atomic<int> received_signal = 0;
std::timed_mutex watchdog_mutex;
std::function<void(const std::string&)> last_words;

// The number after the word `label` in a file, or its first number.
std::optional<std::uint64_t> number_in(const std::filesystem::path& file, const std::string& label = "") {
  std::ifstream stream(file);
  for (std::string word; word != label && stream >> word;) continue;
  std::uint64_t number = 0;
  return stream >> number ? std::optional(number) : std::nullopt;
}

std::uint64_t available_memory() {
  std::uint64_t bytes = 1024 * number_in("/proc/meminfo", "MemAvailable:").value_or(std::uint64_t{1} << 50U);
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const bool unified = line.starts_with("0::");
    if (!unified && line.find(":memory:") == std::string::npos) continue;
    for (std::filesystem::path group = line.substr(line.rfind(':') + 1);; group = group.parent_path()) {
      const std::string file = unified ? "/sys/fs/cgroup" + group.string() + "/memory.max"
                                       : "/sys/fs/cgroup/memory" + group.string() + "/memory.limit_in_bytes";
      bytes = std::min(bytes, number_in(file).value_or(bytes));
      if (!group.has_relative_path()) break;
    }
  }
  return bytes / 10 * 9;
}

std::uint64_t resident_memory(int statm) {
  std::array<char, 128> text{};
  if (::pread(statm, text.data(), text.size() - 1, 0) <= 0) return 0;
  char* second = nullptr;
  std::strtoull(text.data(), &second, 10);
  return std::strtoull(second, nullptr, 10) * ::sysconf(_SC_PAGESIZE);
}

[[noreturn]] void end_program(const std::string& cause, int status) {
  const bool consistent = watchdog_mutex.try_lock_for(std::chrono::seconds(10));
  std::fputs(fmt::format("{}infsup: {}\n", ::isatty(2) != 0 ? "\r\033[K" : "", cause).c_str(), stderr);
  try {
    if (consistent && last_words) last_words(cause);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "infsup: %s\n", error.what());
  }
  std::_Exit(status);
}

void watch(std::uint64_t limit, const char* source) {
  const int statm = ::open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
  for (;;) {
    if (const int signal = received_signal) end_program("interrupted", 128 + signal);
    const std::uint64_t used = resident_memory(statm);
    if (used > limit) {
      end_program(fmt::format("the memory limit of {} MiB ({}) is reached", limit >> 20U, source),
                  exit_numerical_failure);
    }
    // No thread fills more than about 8 MiB in a millisecond.
    std::this_thread::sleep_for(
        std::chrono::milliseconds(std::clamp<std::uint64_t>((limit - used) >> 23U, 1, 50)));
  }
}

}  // namespace

void start_watchdog(std::optional<std::uint64_t> max_memory) {
  std::signal(SIGXFSZ, SIG_IGN);  // a limit on file sizes then acts like a full disk
  model::detail::memory_limit = max_memory ? *max_memory : available_memory();
  std::thread(watch, model::detail::memory_limit.load(),
              max_memory ? "--max-memory" : "90% of what was available; see --max-memory")
      .detach();
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    // What the caller ignores, as nohup does, stays ignored.
    if (std::signal(signal, [](int number) { received_signal = number; }) == SIG_IGN)
      std::signal(signal, SIG_IGN);
  }
}

std::unique_lock<std::timed_mutex> hold_watchdog() { return std::unique_lock(watchdog_mutex); }

LastWords::LastWords(std::function<void(const std::string&)> say) {
  const auto lock = hold_watchdog();
  last_words = std::move(say);
}

LastWords::~LastWords() {
  const auto lock = hold_watchdog();
  last_words = nullptr;
}

}  // namespace infsup::cli
