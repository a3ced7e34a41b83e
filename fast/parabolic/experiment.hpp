// The experiment of section 8: the heat equation on the unit square with u(0) = 1, up to t = 1.
#pragma once

#include <vector>

#include "model/problem.hpp"

namespace infsup::fast::detail::parabolic {

// On n by n squares, each cut along the same diagonal, from `steps` equal intervals.
model::Problem heat_on_unit_square(int n, model::Index steps, bool first_step_projection);

struct ExperimentRun {
  std::vector<double> intervals, estimators;  // per level
  std::vector<double> errors;                 // against the run's last level, in X
  std::vector<double> nodes, steps;           // of the last level
};

// Algorithm 1 with theta = 1/2 on 2048 triangles, until there are at least so many intervals.
ExperimentRun run_experiment(bool uniform, model::Index intervals);

}  // namespace infsup::fast::detail::parabolic
