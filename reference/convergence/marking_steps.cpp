// The steps of Theorem 3 that concern one mesh and its refinements. From (A1), (A2) and (A4):
//   estimator reduction   eta_{l+1}^2 <= kappa eta_l^2 + C_est |u_{l+1} - u_l|^2,
//   quasi-monotonicity    eta_{l+k}^2 <= C_mon eta_l^2,
//   optimal marking       eta_fine <= lambda eta  implies  theta eta^2 <= eta(R)^2,
//   comparison            #M_l <= C_ref (sqrt(C_mon) C_best / (lambda eta_l))^(1/s).
#include "model/io/arguments.hpp"
#include "reference/convergence/rate_constants.hpp"

namespace infsup::reference {

Sides<Rational> estimator_reduction(const Run& run, const AxiomConstants& axioms, const Rational& theta,
                                    const Rational& d, Index l) {
  const model::detail::Check check("estimator_reduction");
  check.axioms(axioms).share(theta).positive("d", d).between("l", l, 0);
  check.sequence("eta2", run.eta2, l + 1).sequence("step2", run.step2, l);
  const auto [kappa, C_est, C_rel] = detail::reduction_constants(axioms, theta, d);
  return {run.eta2[l + 1], kappa * run.eta2[l] + C_est * run.step2[l]};
}

Sides<Rational> quasi_monotonicity(const Run& run, const AxiomConstants& axioms, Index l, Index k) {
  const model::detail::Check check("quasi_monotonicity");
  check.axioms(axioms).between("l", l, 0).between("k", k, 0).sequence("eta2", run.eta2, l + k);
  return {run.eta2[l + k], detail::C_mon_of(axioms) * run.eta2[l]};
}

model::OptimalMarking<Real> optimal_marking(const AxiomConstants& axioms, const Rational& theta,
                                            const Rational& eta2, const Rational& eta2_R,
                                            const Rational& eta2_fine) {
  const model::detail::Check check("optimal_marking");
  check.axioms(axioms).share(theta).at_least("eta2", eta2, 0).at_least("eta2_fine", eta2_fine, 0);
  check.need(0 <= eta2_R && eta2_R <= eta2, "0 <= eta2_R <= eta2");
  return {.hypothesis = {sqrt(to_real(eta2_fine)), detail::lambda_of(axioms, theta) * sqrt(to_real(eta2))},
          .doerfler = {to_real(theta * eta2), to_real(eta2_R)}};
}

Sides<Real> comparison(const Run& run, const RateHypotheses& hypotheses, Index l) {
  const model::detail::Check check("comparison");
  check.rate(hypotheses).between("l", l, 0).sequence("eta2", run.eta2, l).sequence("marked", run.marked, l);
  check.positive("eta_l", run.eta2[l]);
  return {Real(run.marked[l]), detail::most_marked(hypotheses, run.eta2[l])};
}

Real detail::most_marked(const RateHypotheses& hypotheses, const Rational& eta2) {
  const auto& [axioms, C_clos, theta, s, C_best] = hypotheses;
  const Real C_mon = to_real(C_mon_of(axioms)), lambda = lambda_of(axioms, theta), eta = sqrt(to_real(eta2));
  return to_real(axioms.C_ref) * pow(sqrt(C_mon) * to_real(C_best) / (lambda * eta), to_real(1 / s));
}

}  // namespace infsup::reference
