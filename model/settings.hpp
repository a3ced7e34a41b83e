// How Algorithm 1 runs, and when it stops.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "model/basics.hpp"

namespace infsup::model {

enum class Solver { automatic, direct, iterative };

struct Settings {
  Number theta{0.5};              // Doerfler's parameter, in (0, 1]
  bool uniform = false;           // mark every element
  std::optional<int> bisections;  // per marked element; by default the problem's own choice

  // The loop ends with the first level that meets one of these, or has a vanishing estimator.
  std::optional<std::int64_t> max_dofs;  // default_max_dofs if none of the three is given
  std::optional<int> max_levels;
  std::optional<double> tolerance;

  // For `fast` alone.
  int threads = 1;
  Solver solver = Solver::automatic;
  bool exact_solves = false;  // solve to rounding, not to a fraction of the estimator

  // Raises the degree of the rules for data that is no polynomial, which shows their error.
  int extra_quadrature_degree = 0;

  // Receives what the user should know, such as a repaired mesh or a change of solver.
  std::function<void(const std::string&)> notify = [](const std::string&) {};

  static constexpr std::int64_t default_max_dofs = 100000;

  bool stops_after(int level, std::int64_t dofs, double estimator) const {
    const bool unlimited = !max_dofs && !max_levels && !tolerance;
    return estimator <= tolerance.value_or(0) || (max_levels && level + 1 >= *max_levels) ||
           (max_dofs && dofs >= *max_dofs) || (unlimited && dofs >= default_max_dofs);
  }
};

}  // namespace infsup::model
