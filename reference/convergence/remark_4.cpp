#include "reference/convergence/remark_4.hpp"

namespace infsup::reference::detail {

Sequence observed_relaxed_orthogonality(const Run& run, const Rational& epsilon) {
  Sequence excess = run.step2;
  for (std::size_t k = 0; k < excess.size(); ++k) excess[k] -= epsilon * run.eta2[k];
  return observed_quasi_orthogonality(excess, run.eta2);
}

Rational relaxed_summability(const EstimatorConstants& constants, const Rational& epsilon,
                             const Rational& C) {
  return summability({constants.kappa + constants.C_est * epsilon, constants.C_est, 1}, C);
}

Sides<Rational> remark_4(const Run& run, const EstimatorConstants& constants, const Rational& epsilon,
                         const Sequence& C, Index l, Index N) {
  return {window_sum(run.eta2, l, l + N), relaxed_summability(constants, epsilon, C[N - 1]) * run.eta2[l]};
}

}  // namespace infsup::reference::detail
