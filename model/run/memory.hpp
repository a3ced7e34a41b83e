// The memory that this process may use, by which solvers size their caches. The program sets it at its start.
#pragma once

#include <atomic>
#include <cstdint>

namespace infsup::model::detail {

inline std::atomic<std::uint64_t> memory_limit = std::uint64_t{8} << 30U;

}  // namespace infsup::model::detail
