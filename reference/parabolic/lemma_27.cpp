// The statement stands in lemma_27.hpp.
#include "reference/parabolic/lemma_27.hpp"

namespace infsup::reference {

model::Lemma27<Real> lemma_27(const model::Problem& problem, const model::Markings& T,
                              const model::Markings& finer) {
  detail::parabolic::Instance p("lemma_27", problem, T);
  const auto [reduction, stability, d] =
      estimator_change(p.scheme, p.constants().beta, p.t, p.bisected(p.t, finer));
  return {{reduction.left, reduction.right}, {stability.left, stability.right}};
}

namespace detail::parabolic {

EstimatorChange estimator_change(CrankNicolson& scheme, const Real& beta, const Partition& t,
                                 const Partition& fine) {
  const Trajectory u = scheme.solve(t), u_fine = scheme.solve(fine);
  const Values eta2 = scheme.indicators(t, u), eta2_fine = scheme.indicators(fine, u_fine);
  const auto eta = [&](bool shared) { return sqrt(sum_over(eta2, intervals(t, fine, shared))); };
  const auto eta_fine = [&](bool shared) { return sqrt(sum_over(eta2_fine, intervals(fine, t, shared))); };

  const Real perturbation = beta * sqrt(12 * scheme.V_norm_squared(fine, increment(t, u, fine, u_fine)));
  const Real scale = eta(true) + (1 + beta) * sqrt(scheme.X_norm_squared(t, u));
  return {{eta_fine(false), eta(false) / 2 + perturbation, scale},
          {abs(eta_fine(true) - eta(true)), perturbation, scale},
          perturbation};
}

}  // namespace detail::parabolic
}  // namespace infsup::reference
