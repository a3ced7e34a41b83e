// How a run of Algorithm 1 ended, and whether its estimator gives cause for doubt. These are rules of thumb:
// a run without a warning is not thereby proved right.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "model/level.hpp"
#include "model/problem.hpp"

namespace infsup::model::detail {

struct Ending {
  std::string reason;   // "zero_estimator", "tolerance", "max_levels", "max_dofs" or "default_limit"
  std::string summary;  // why the run stopped, and how far the estimator fell
  std::vector<std::string> warnings;
};

// In all of these, `levels` is the whole run from level 0 on, and not empty.
Ending judge_ending(const Problem& problem, std::span<const Level> levels);

// As in: The estimator fell from 1.29 to 0.0536, by a factor of 24.1.
std::string estimator_course(std::span<const Level> levels);

// Raises a doubt through `settings` if the estimator rose, stalled or hardly fell.
void notify_of_poor_convergence(const Settings& settings, std::span<const Level> levels);

}  // namespace infsup::model::detail
