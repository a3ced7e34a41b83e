// One run of Algorithm 1 on three instances: the reference, and `fast` with each of its solvers. `fast`
// marks, so that tied indicators cannot send the sides to different meshes, and the reference confirms the
// set.
#include "analysis/validate/validate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <ctime>
#include <numeric>
#include <set>

#include "analysis/validate/tolerances.hpp"
#include "reference/fem/missed_data.hpp"

namespace infsup::analysis {
namespace {

// A short run ends with the first level from 1 on that has `short_size` elements or unknowns, and starts none
// with more than `slow_size` unknowns. Kinds with dear levels meet the clock first.
constexpr std::int64_t short_size = 600;
constexpr std::int64_t slow_size = 4000;
constexpr std::int64_t hopeless_size = 30000;
constexpr int short_levels = 10;
constexpr double short_cpu_seconds = 10;

// The three instances would each say the same.
model::Settings with_notices_once(model::Settings settings) {
  settings.notify = [notify = settings.notify,
                     said = std::make_shared<std::set<std::string>>()](const std::string& notice) {
    if (said->insert(notice).second) notify(notice);
  };
  return settings;
}

model::Settings with_solver(model::Settings settings, model::Solver solver) {
  settings.solver = solver;
  settings.exact_solves = true;
  return settings;
}

void warn_of_size(const model::Problem& problem, std::int64_t dofs, bool keep_short) {
  if (keep_short && dofs > hopeless_size) {
    throw model::NumericalError(
        fmt::format("{}: the initial mesh has {} unknowns, on which the reference may take hours; validate "
                    "the problem on a coarser mesh, or insist with --max-levels",
                    problem.file.string(), dofs));
  }
  if (dofs > slow_size) {
    problem.settings.notify(fmt::format("the reference may take minutes for {} unknowns", dofs));
  }
}

void compare_level(const LevelResults& results, const Replay& replay, LevelValidation& level) {
  for (const Snapshot* side : {&results.direct, &results.iterative}) {
    if (const auto mismatch = layout_mismatch(results.reference, *side)) {
      level.faults.push_back("fast has " + *mismatch);
      return;
    }
  }
  level.comparisons = compare(results, replay);
  for (const Comparison& c : level.comparisons) {
    if (c.agrees()) continue;
    level.faults.push_back(
        fmt::format("{}, of size {:.2e}: fast is off by {:.2e} (direct) and {:.2e} (iterative); the "
                    "tolerance is {:.2e} ({})",
                    c.name, c.size, c.direct, c.iterative, c.tolerance.total(), c.tolerance.source()));
  }
}

std::vector<model::Index> mark_and_confirm(const LevelResults& results, const Replay& replay,
                                           LevelValidation& level) {
  const model::Settings& settings = replay.problem.settings;
  std::vector<model::Index> marked(level.elements);
  std::iota(marked.begin(), marked.end(), 0);
  level.marking = Marking::uniform;
  if (settings.uniform) return marked;

  marked = replay.fast.mark(results.direct.squared_indicators, settings.theta.value);
  const Comparison& eta = *level.worst(Subject::indicators);
  const double slack = eta.direct + 0x1p-52 * level.elements * eta.size;  // the latter for the sums of `fast`
  level.marking = confirm_marking(results.reference.squared_indicators, settings.theta, marked, slack);
  if (level.marking == Marking::wrong) {
    level.faults.push_back(
        fmt::format("the {} elements that fast marks are not a smallest Doerfler set", marked.size()));
  }
  return marked;
}

model::Settings silenced(model::Settings settings) {
  settings.notify = [](const std::string&) {};
  return settings;
}

// After all markings so far.
std::int64_t next_dofs(const Replay& replay) {
  const auto problem = replay.fast.discretize(replay.problem, silenced(replay.problem.settings));
  for (const std::vector<model::Index>& marked : replay.markings) problem->refine(marked);
  return problem->dofs();
}

// Whether a short run can afford the next level. One marked element makes a level 1 that often can, and that
// still exercises bisection and multigrid.
bool fit_into_short_run(const Replay& replay, const std::vector<double>& indicators,
                        std::vector<model::Index>& marked) {
  const std::int64_t dofs = next_dofs(replay);
  if (dofs <= slow_size) return true;
  marked = {static_cast<model::Index>(std::ranges::max_element(indicators) - indicators.begin())};
  const bool fits = replay.markings.size() == 1 && next_dofs(replay) <= slow_size;
  replay.problem.settings.notify(fmt::format(
      "level {} would have {} unknowns, too many for a short run{}; --max-levels lifts this limit",
      replay.markings.size(), dofs, fits ? ", so only the largest indicator is marked" : ""));
  return fits;
}

// The reference has no adapted rules, so `fast` must do without its own.
model::Problem with_fixed_rules(model::Problem problem) {
  for (const std::string& clause : reference::detail::missed_data(problem)) {
    problem.settings.raise_doubt(clause +
                                 "; both sides are compared with fixed rules, which miss it in part or "
                                 "whole, so agreement does not confirm what `solve` gives there");
  }
  problem.settings.fixed_quadrature = true;
  return problem;
}

}  // namespace

Validation validate(const model::Problem& given, const ValidationOptions& options) {
  const model::Problem problem = with_fixed_rules(given);
  const std::clock_t start = std::clock();
  const model::Settings settings = with_notices_once(problem.settings);
  const auto direct = options.fast.discretize(problem, with_solver(settings, model::Solver::direct));
  warn_of_size(problem, direct->dofs(), options.keep_short);
  const auto iterative = options.fast.discretize(problem, with_solver(settings, model::Solver::iterative));
  const auto exact = reference::discretize(problem, silenced(settings));

  std::vector<std::vector<model::Index>> markings;
  const Replay replay{problem, options.fast, markings};
  Validation validation;
  for (int l = 0;; ++l) {
    const LevelResults results{solve_and_record(*exact), solve_and_record(*direct),
                               solve_and_record(*iterative), exact->condition_number()};
    LevelValidation& level = validation.levels.emplace_back();
    level = {l,
             std::ssize(results.reference.squared_indicators),
             results.reference.dofs,
             results.reference.find("estimator")->values[0],
             results.condition_number,
             results.iterative.iterations};
    compare_level(results, replay, level);
    if (!level.comparisons.empty()) markings.push_back(mark_and_confirm(results, replay, level));
    options.after_level(validation);
    if (!level.faults.empty() || markings.back().empty() ||
        settings.stops_after(l, level.dofs, level.estimator)) {
      return validation;
    }

    if (options.keep_short) {
      const bool long_enough = std::max(level.dofs, level.elements) >= short_size || l + 1 >= short_levels ||
                               std::clock() - start > short_cpu_seconds * CLOCKS_PER_SEC;
      if (l > 0 && long_enough) return validation;
      if (!fit_into_short_run(replay, results.direct.squared_indicators, markings.back())) return validation;
    }
    direct->refine(markings.back());
    warn_of_size(problem, direct->dofs(), false);
    iterative->refine(markings.back());
    exact->refine(markings.back());
  }
}

}  // namespace infsup::analysis
