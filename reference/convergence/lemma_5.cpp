#include "reference/convergence/lemma_5.hpp"

#include "model/io/arguments.hpp"

namespace infsup::reference {

Sides<Rational> lemma_5(const Run& run, const EstimatorConstants& constants, const Sequence& C, Index l,
                        Index N) {
  const model::detail::Check check("lemma_5");
  check.estimator(constants).between("l", l, 0).between("N", N, 1).sequence("eta2", run.eta2, l + N);
  check.sequence("C", C, N - 1);
  return {detail::window_sum(run.eta2, l, l + N), detail::summability(constants, C[N - 1]) * run.eta2[l]};
}

namespace detail {

Rational summability(const EstimatorConstants& constants, const Rational& C) {
  const auto& [kappa, C_est, C_rel] = constants;
  return 1 + (kappa + C_est * C * C_rel * C_rel) / (1 - kappa);
}

Lemma5 lemma_5_steps(const Run& run, const EstimatorConstants& constants, const Sequence& C, Index l,
                     Index N) {
  const auto& [kappa, C_est, C_rel] = constants;
  const Rational later = window_sum(run.eta2, l + 1, l + N);
  const Rational earlier = window_sum(run.eta2, l, l + N - 1);
  const Rational steps = window_sum(run.step2, l, l + N - 1);
  return {
      .reduced = {later, kappa * earlier + C_est * steps},
      .orthogonal = {later, kappa * earlier + C_est * C[N - 1] * run.error2[l]},
      .absorbed = {(1 - kappa) * later, (kappa + C_est * C[N - 1] * C_rel * C_rel) * run.eta2[l]},
      .sum = lemma_5(run, constants, C, l, N),
  };
}

}  // namespace detail
}  // namespace infsup::reference
