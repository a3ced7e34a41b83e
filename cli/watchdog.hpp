// Ends the program at once on Ctrl-C or at the memory limit, wherever the computation stands.
//
// It watches resident memory from a thread of its own. A limit on allocations would not do: BLAS, OpenMP and
// GMP abort or spin when one fails.
#pragma once

#include <cstdint>
#include <functional>
#include <mutex>
#include <optional>
#include <string>

namespace infsup::cli {

// Without a limit it takes what the machine and the control group have available.
void start_watchdog(std::optional<std::uint64_t> max_memory);

// The watchdog waits for this lock, so that it never sees a command's results half updated.
std::unique_lock<std::timed_mutex> hold_watchdog();

// While it lives, the watchdog calls `say` with the cause before it ends the program.
class LastWords {
 public:
  explicit LastWords(std::function<void(const std::string& cause)> say);
  ~LastWords();
  LastWords(const LastWords&) = delete;
  LastWords& operator=(const LastWords&) = delete;
};

}  // namespace infsup::cli
