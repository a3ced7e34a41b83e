#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <iterator>
#include <numeric>

#include "fast/adaptive.hpp"
#include "fast/linalg/threads.hpp"
#include "model/run/ending.hpp"

namespace infsup::fast {

std::vector<model::Level> adapt(Discretization& problem, const model::Settings& settings,
                                const model::Observer& observer, int first_level) {
  detail::use_threads(settings.threads);
  const auto start = std::chrono::steady_clock::now();
  std::vector<model::Level> history;
  for (int l = first_level;; ++l) {
    problem.solve();
    const std::vector<double> indicators = problem.estimate();

    model::Level& level = history.emplace_back();
    level.level = l;
    level.elements = std::ssize(indicators);
    level.dofs = problem.dofs();
    level.estimator.value = std::sqrt(std::accumulate(indicators.begin(), indicators.end(), 0.0));
    if (!std::isfinite(level.estimator.value)) {
      throw model::NumericalError(fmt::format("the estimator of level {} overflows: rescale the data", l));
    }
    problem.measure(level);
    level.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();

    const bool last = settings.stop_after(level) != model::Stop::none;
    if (last) {
      settings.report_time_resolution(level);
      for (const std::string& doubt : problem.doubts()) settings.raise_doubt(doubt);
    }
    std::vector<Index> marked;
    if (!last && settings.uniform) {
      marked.resize(indicators.size());
      std::iota(marked.begin(), marked.end(), 0);
    } else if (!last) {
      marked = mark(indicators, settings.theta.value);
    }
    if (!last && settings.marks_longest_after(level)) {
      std::vector<Index> both;
      std::ranges::set_union(marked, problem.longest_elements(), std::back_inserter(both));
      marked = std::move(both);
    }
    if (observer)
      observer({level, indicators, marked, [&](const auto& visit) { problem.visit_grids(visit); }});
    if (last && first_level == 0) model::detail::notify_of_poor_convergence(settings, history);
    if (last) return history;
    problem.refine(marked);
  }
}

}  // namespace infsup::fast
