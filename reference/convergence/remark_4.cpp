#include "reference/convergence/remark_4.hpp"

#include "model/io/arguments.hpp"

namespace infsup::reference {

Sides<Rational> remark_4(const Run& run, const EstimatorConstants& constants, const Rational& epsilon,
                         const Sequence& C, Index l, Index N) {
  const model::detail::Check check("remark_4");
  check.estimator(constants).between("l", l, 0).between("N", N, 1).sequence("eta2", run.eta2, l + N);
  check.sequence("C", C, N - 1).at_least("epsilon", epsilon, 0);
  check.need(constants.kappa + constants.C_est * epsilon < 1, "kappa + C_est epsilon < 1");
  return {detail::window_sum(run.eta2, l, l + N),
          detail::relaxed_summability(constants, epsilon, C[N - 1]) * run.eta2[l]};
}

namespace detail {

Sequence observed_relaxed_orthogonality(const Run& run, const Rational& epsilon) {
  Sequence excess = run.step2;
  for (std::size_t k = 0; k < excess.size(); ++k) excess[k] -= epsilon * run.eta2[k];
  return observed_quasi_orthogonality(excess, run.eta2);
}

Rational relaxed_summability(const EstimatorConstants& constants, const Rational& epsilon,
                             const Rational& C) {
  return summability({constants.kappa + constants.C_est * epsilon, constants.C_est, 1}, C);
}

}  // namespace detail
}  // namespace infsup::reference
