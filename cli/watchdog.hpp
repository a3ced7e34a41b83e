// Ends the program at once on a signal or at the memory limit, wherever the computation stands.
//
// It watches resident memory from a thread of its own. A limit on addresses would not do: the libraries
// reserve far more than they use.
#pragma once

#include <cstdint>
#include <optional>

namespace infsup::cli {

inline constexpr const char* no_more_threads =
    "the system refuses memory or another thread (see --threads, and ulimit -v and -u)";

// Call it before any other thread exists. Without a limit it takes what the machine and the control group
// have available.
void start_watchdog(std::optional<std::uint64_t> max_memory);

// Gives the cause on standard error, and in the document of --json.
[[noreturn]] void end_program(const char* cause, int status);

// Since the start of the process.
double elapsed_seconds();

}  // namespace infsup::cli
