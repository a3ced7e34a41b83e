// What the system lets this process use. `root` stands for "/", below which /proc and /sys are read.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

namespace infsup::model::detail {

// In bytes: what the machine has available, or the least limit of the control groups.
std::uint64_t available_memory(const std::filesystem::path& root = "/");

// The least quota of the control groups, in processors and rounded up.
std::optional<int> processor_quota(const std::filesystem::path& root = "/");

// In bytes: the lesser of `ulimit -v` and `ulimit -d`.
std::optional<std::uint64_t> address_limit();
// True under such a limit, or if the kernel promises no more memory than it has.
bool addresses_are_scarce();

}  // namespace infsup::model::detail
