// The rate of a history by least squares, and Lemma 6 with the constants observed on it.
#include "fast/rate.hpp"

#include <algorithm>
#include <cmath>

#include "fast/convergence/lemma_6.hpp"
#include "fast/convergence/sequences.hpp"

namespace infsup::fast {

model::RateFit fit_rate(const model::History& history, const std::vector<model::Index>& levels) {
  // Welford's updates: one pass, and no cancellation between large sums.
  double count = 0, mean_x = 0, mean_y = 0, xx = 0, xy = 0;
  for (const model::Index l : levels) {
    const double dx = std::log(history.sizes[l].value) - mean_x;
    const double dy = std::log(history.estimators[l].value) - mean_y;
    ++count;
    mean_x += dx / count;
    mean_y += dy / count;
    xx += dx * dx * (count - 1) / count;
    xy += dx * dy * (count - 1) / count;
  }
  if (xx == 0) throw model::NumericalError("the sizes are too close to each other for a rate");
  return {{0 - xy / xx}, {mean_y - xy / xx * mean_x}};
}

model::LinearConvergence linear_convergence(const std::vector<model::Number>& estimators) {
  std::vector<double> eta(estimators.size());
  std::ranges::transform(estimators, eta.begin(), &model::Number::value);
  const double C_mon = detail::observed_quasi_monotonicity(eta);
  const std::vector<double> D = detail::observed_summability(eta);
  if (!std::isfinite(D.back())) {
    throw model::NumericalError("the estimator rises so much that D(N) overflows; use --backend reference");
  }
  const std::vector<double> q_log = detail::q_logs(D);

  const double log_drop = 2 * (std::log(eta.back()) - std::log(eta.front()));
  model::LinearConvergence result{.C_mon = {C_mon}, .mean_q = {std::exp(log_drop / (eta.size() - 1.0))}};
  for (const double D_N : D) result.D.push_back({D_N});
  for (const double value : q_log) result.q_log.push_back({value});

  if (const auto best = detail::best_contraction(q_log, C_mon)) {
    if (std::isinf(std::exp(best->log_C))) {
      throw model::NumericalError("the constant C of Lemma 6 overflows; use --backend reference");
    }
    // The largest eta_k^2 / (q^(k-l) eta_l^2) over l <= k follows from that for k - 1.
    double ending_here = 1;
    double least_C = 1;
    for (std::size_t k = 1; k < eta.size(); ++k) {
      const double ratio = eta[k] / eta[k - 1];
      ending_here = std::max(1.0, ending_here * ratio * ratio * std::exp(-best->log_q));
      least_C = std::max(least_C, ending_here);
    }
    result.contraction = {best->N_0, {std::exp(best->log_q)}, {std::exp(best->log_C)}, {least_C}};
  }
  return result;
}

}  // namespace infsup::fast
