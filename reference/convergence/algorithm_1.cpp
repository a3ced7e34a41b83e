// Algorithm 1: solve, estimate, mark, refine. The statement stands in reference/adaptive.hpp.
#include <algorithm>
#include <chrono>
#include <iterator>
#include <numeric>

#include "model/run/ending.hpp"
#include "reference/adaptive.hpp"

namespace infsup::reference {
namespace {

std::vector<Index> all_elements(std::size_t count) {
  std::vector<Index> elements(count);
  std::iota(elements.begin(), elements.end(), 0);
  return elements;
}

Real sum_of(std::span<const Real> values) { return std::accumulate(values.begin(), values.end(), Real(0)); }

}  // namespace

std::vector<Index> mark(std::span<const Real> indicators, const Real& theta) {
  std::vector<Index> by_size = all_elements(indicators.size());
  std::ranges::stable_sort(by_size, [&](Index i, Index j) { return indicators[i] > indicators[j]; });

  const Real goal = theta * sum_of(indicators);
  std::vector<Index> marked;
  Real sum = 0;
  for (const Index T : by_size) {
    if (indicators[T] == 0 || (sum >= goal && theta < 1)) break;
    marked.push_back(T);
    sum += indicators[T];
  }
  std::ranges::sort(marked);
  return marked;
}

std::vector<model::Level> adapt(Discretization& problem, const model::Settings& settings,
                                const model::Observer& observer, int first_level) {
  const auto start = std::chrono::steady_clock::now();
  std::vector<model::Level> history;
  for (int l = first_level;; ++l) {
    problem.solve();
    const std::vector<Real> eta2 = problem.estimate();

    model::Level& level = history.emplace_back();
    level.level = l;
    level.elements = std::ssize(eta2);
    level.dofs = problem.dofs();
    level.estimator = to_number(sqrt(sum_of(eta2)));
    problem.measure(level);
    level.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();

    const bool last = settings.stop_after(level) != model::Stop::none;
    if (last) {
      settings.report_time_resolution(level);
      for (const std::string& doubt : problem.doubts()) settings.raise_doubt(doubt);
    }
    std::vector<Index> marked;
    if (!last) marked = settings.uniform ? all_elements(eta2.size()) : mark(eta2, to_real(settings.theta));
    if (!last && settings.marks_longest_after(level)) {
      std::vector<Index> both;
      std::ranges::set_union(marked, problem.longest_elements(), std::back_inserter(both));
      marked = std::move(both);
    }

    if (observer) {
      std::vector<double> rounded(eta2.size());
      std::ranges::transform(eta2, rounded.begin(), [](const Real& x) { return static_cast<double>(x); });
      observer({level, rounded, marked, [&](const auto& visit) { problem.visit_grids(visit); }});
    }
    if (last && first_level == 0) model::detail::notify_of_poor_convergence(settings, history);
    if (last) return history;
    problem.refine(marked);
  }
}

}  // namespace infsup::reference
