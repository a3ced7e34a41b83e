// How Algorithm 1 runs, and when it stops.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "model/basics.hpp"
#include "model/level.hpp"

namespace infsup::model {

enum class Solver { automatic, direct, iterative };

// The h of an element T in its indicator: diam(T), as in the paper, or |T|^(1/d), for which (A2) holds.
enum class MeshSize { diameter, volume };

// Why a run ends. The last three apply where no limit is given.
enum class Stop {
  none,
  vanishing_estimator,
  tolerance,
  max_levels,
  max_dofs,
  default_dofs,
  accurate_in_time,
  default_intervals
};

struct Settings {
  Number theta{0.5};              // Doerfler's parameter, in (0, 1]
  bool uniform = false;           // mark every element
  std::optional<int> bisections;  // per marked element; by default the problem's own choice

  // The loop ends with the first level that meets one of these, or has a vanishing estimator.
  std::optional<std::int64_t> max_dofs;  // default_dofs if none of the three is given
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

  // If set, it receives in their place the notices that put the result in doubt.
  std::function<void(const std::string&)> warn{};
  void raise_doubt(const std::string& text) const { (warn ? warn : notify)(text); }

  // Keeps `fast` to the rules of the reference, even where they miss data that is smaller than a cell.
  bool fixed_quadrature = false;

  // Without a limit a run ends at this many unknowns. A parabolic one goes on until it is accurate in time.
  static constexpr std::int64_t default_max_dofs = 100000;
  std::int64_t default_dofs = default_max_dofs;

  MeshSize mesh_size = MeshSize::diameter;

  bool has_limit() const { return max_dofs || max_levels || tolerance; }
  Stop stop_after(const Level& level) const;
  // The same for a level that is not one of a run in time.
  bool stops_after(int level, std::int64_t dofs, double estimator) const;
  // Whether a parabolic run without a limit also marks its longest intervals after this level.
  bool marks_longest_after(const Level& level) const;
  // Notifies the user if the last level of such a run falls short of its accuracy.
  void report_time_resolution(const Level& level) const;
};

}  // namespace infsup::model
