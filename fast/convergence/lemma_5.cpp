// Lemma 5 and Remark 4: summability of the squared estimators. Each D(N) is one fraction of positive terms.
#include <cmath>
#include <numeric>

#include "fast/paper.hpp"
#include "model/io/arguments.hpp"

namespace infsup::fast {

Sides<double> lemma_5(const Run& run, const EstimatorConstants& constants, const Sequence& C, Index l,
                      Index N) {
  const model::detail::Check check("lemma_5");
  check.estimator(constants).between("l", l, 0).between("N", N, 1).sequence("eta2", run.eta2, l + N);
  check.sequence("C", C, N - 1);
  const double D =
      (1 + constants.C_est * C[N - 1] * constants.C_rel * constants.C_rel) / (1 - constants.kappa);
  return {std::accumulate(&run.eta2[l], &run.eta2[l + N] + 1, 0.0), D * run.eta2[l]};
}

Sides<double> remark_4(const Run& run, const EstimatorConstants& constants, double epsilon, const Sequence& C,
                       Index l, Index N) {
  const double gap = std::fma(-constants.C_est, epsilon, 1 - constants.kappa);
  const model::detail::Check check("remark_4");
  check.estimator(constants).between("l", l, 0).between("N", N, 1).sequence("eta2", run.eta2, l + N);
  check.sequence("C", C, N - 1).at_least("epsilon", epsilon, 0).need(gap > 0, "kappa + C_est epsilon < 1");
  return {std::accumulate(&run.eta2[l], &run.eta2[l + N] + 1, 0.0),
          (1 + constants.C_est * C[N - 1]) / gap * run.eta2[l]};
}

}  // namespace infsup::fast
