#include "reference/convergence/lemma_5.hpp"

namespace infsup::reference::detail {

Rational summability(const EstimatorConstants& constants, const Rational& C) {
  const auto& [kappa, C_est, C_rel] = constants;
  return 1 + (kappa + C_est * C * C_rel * C_rel) / (1 - kappa);
}

Lemma5 lemma_5(const Run& run, const EstimatorConstants& constants, const Sequence& C, Index l, Index N) {
  const auto& [kappa, C_est, C_rel] = constants;
  const Rational later = window_sum(run.eta2, l + 1, l + N);
  const Rational earlier = window_sum(run.eta2, l, l + N - 1);
  const Rational steps = window_sum(run.step2, l, l + N - 1);
  return {
      .reduced = {later, kappa * earlier + C_est * steps},
      .orthogonal = {later, kappa * earlier + C_est * C[N - 1] * run.error2[l]},
      .absorbed = {(1 - kappa) * later, (kappa + C_est * C[N - 1] * C_rel * C_rel) * run.eta2[l]},
      .sum = {run.eta2[l] + later, summability(constants, C[N - 1]) * run.eta2[l]},
  };
}

}  // namespace infsup::reference::detail
