// The rate of a history by least squares, and Lemma 6 with the constants observed on it.
#include "reference/rate.hpp"

#include <algorithm>

#include "reference/convergence/lemma_6.hpp"

namespace infsup::reference {

model::RateFit fit_rate(const model::History& history, const std::vector<Index>& levels) {
  Real mean_x = 0;
  Real mean_y = 0;
  for (const Index l : levels) {
    mean_x += log(to_real(history.sizes[l])) / levels.size();
    mean_y += log(to_real(history.estimators[l])) / levels.size();
  }
  Real xx = 0;
  Real xy = 0;
  for (const Index l : levels) {
    const Real x = log(to_real(history.sizes[l])) - mean_x;
    xx += x * x;
    xy += x * (log(to_real(history.estimators[l])) - mean_y);
  }
  return {to_number(-xy / xx), to_number(mean_y - xy / xx * mean_x)};
}

model::LinearConvergence linear_convergence(const std::vector<model::Number>& estimators) {
  const Index F = std::ssize(estimators) - 1;
  if (F >= 2000) throw model::NumericalError("the reference takes at most 2000 levels; use --backend fast");
  Sequence eta2;
  for (const model::Number& eta : estimators) eta2.push_back(to_rational(eta) * to_rational(eta));
  const Rational C_mon = detail::observed_quasi_monotonicity(eta2);
  const Sequence D = detail::observed_summability(eta2);

  model::LinearConvergence result{.C_mon = to_number(to_real(C_mon)),
                                  .mean_q = to_number(pow(to_real(eta2[F] / eta2[0]), Real(1) / F))};
  for (const Rational& D_N : D) result.D.push_back(to_number(to_real(D_N)));
  for (const Real& q_log : detail::q_logs(D)) result.q_log.push_back(to_number(q_log));

  if (const auto best = detail::best_contraction(D, C_mon)) {
    // The least C is the quasi-monotonicity constant of eta_k^2 / q^k.
    for (Index k = 0; k <= F; ++k) eta2[k] = to_rational(to_real(eta2[k]) / pow(best->q, k));
    result.contraction = {best->N_0, to_number(best->q), to_number(best->C),
                          to_number(to_real(detail::observed_quasi_monotonicity(eta2)))};
  }
  return result;
}

}  // namespace infsup::reference
