#include "model/settings.hpp"

#include <fmt/core.h>

namespace infsup::model {
namespace {

// What a parabolic run without a limit aims at. The estimator is of first order in the step, and the values
// at the nodes are of second order, so they come out far more accurate than 1%.
constexpr double estimator_goal = 0.01;
// The estimator weighs a solution that has decayed by its size, so it leaves the late steps long, and
// Crank-Nicolson rings on them. Hence this second goal, which shortens steps down to the given part of the
// run.
constexpr double last_change_goal = 0.02;
constexpr double short_step = 1e-3;
constexpr std::int64_t default_max_intervals = 20000;

bool needs_shorter_steps(const TimeResolution& time) {
  return time.last_change > last_change_goal && time.longest_step > short_step;
}

}  // namespace

Stop Settings::stop_after(const Level& level) const {
  if (level.estimator.value == 0) return Stop::vanishing_estimator;
  if (tolerance && level.estimator.value <= *tolerance) return Stop::tolerance;
  if (max_levels && level.level + 1 >= *max_levels) return Stop::max_levels;
  if (max_dofs && level.dofs >= *max_dofs) return Stop::max_dofs;
  if (has_limit() || level.dofs < default_dofs) return Stop::none;
  if (!level.time_resolution) return Stop::default_dofs;
  const TimeResolution& time = *level.time_resolution;
  // Shortening the longest steps takes ten levels at most, so it needs no limit.
  if (time.estimator <= estimator_goal)
    return needs_shorter_steps(time) ? Stop::none : Stop::accurate_in_time;
  return level.elements >= default_max_intervals ? Stop::default_intervals : Stop::none;
}

bool Settings::stops_after(int level, std::int64_t dofs, double estimator) const {
  Level figures;
  figures.level = level;
  figures.dofs = dofs;
  figures.estimator.value = estimator;
  return stop_after(figures) != Stop::none;
}

// Only once the estimator is near its goal: before, the last step rings because the first ones are too long.
bool Settings::marks_longest_after(const Level& level) const {
  return !has_limit() && level.dofs >= default_dofs && level.time_resolution &&
         level.time_resolution->estimator <= 5 * estimator_goal &&
         needs_shorter_steps(*level.time_resolution);
}

void Settings::report_time_resolution(const Level& level) const {
  if (has_limit() || !level.time_resolution || level.estimator.value == 0) return;
  const TimeResolution& time = *level.time_resolution;
  if (time.estimator > estimator_goal) {
    raise_doubt(fmt::format(
        "the default limit of {} intervals ends the run before it is accurate in time: the estimator is "
        "{:.2g} "
        "of the size of the equation's terms, and the goal is {}; go further with --tolerance or --max-dofs",
        default_max_intervals, time.estimator, estimator_goal));
  } else if (time.last_change > 10 * last_change_goal) {
    notify(
        fmt::format("u changes by {:.2g} times its final size in the last step, so the final value is "
                    "accurate only beside "
                    "the earlier ones; raise `steps` if its own digits matter",
                    time.last_change));
  }
}

}  // namespace infsup::model
