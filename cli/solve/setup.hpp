// What a run must share with the one that it continues.
#pragma once

#include "cli/command.hpp"
#include "model/run/checkpoint.hpp"

namespace infsup::cli {

// The settings, and a checksum of each file that the problem reads.
model::detail::Setup setup_of(const model::Problem& problem, const SharedFlags& flags);

// Throws InputError with the first difference. `setup` is that of `problem`.
void check_same_setup(const model::detail::Checkpoint& stored, const model::detail::Setup& setup,
                      const model::Problem& problem, const SharedFlags& flags);

}  // namespace infsup::cli
