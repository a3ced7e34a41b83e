// The steps of Theorem 3 that concern a whole run. From linear convergence and the closure estimate:
//   geometric sum   sum_{k<l} eta_k^(-1/s) <= C_geo eta_l^(-1/s),
//   counting        #T_l - #T_0 <= C_clos C_geo C_ref (sqrt(C_mon) C_best / (lambda eta_l))^(1/s),
//   the rate        eta_l (#T_l)^s <= C_opt C_best.
#include "model/io/arguments.hpp"
#include "reference/convergence/rate_constants.hpp"

namespace infsup::reference {

Sides<Real> geometric_sum(const Run& run, const Rational& C_lin, const Rational& q, const Rational& s,
                          Index l) {
  const model::detail::Check check("geometric_sum");
  check.linear(C_lin, q).positive("s", s).between("l", l, 0).sequence("eta2", run.eta2, l);
  const auto term = [&](Index k) {
    check.positive("eta_k", run.eta2[k]);
    return pow(sqrt(to_real(run.eta2[k])), to_real(-1 / s));
  };
  Real sum = 0;
  for (Index k = 0; k < l; ++k) sum += term(k);
  return {sum, detail::C_geo(C_lin, q, s) * term(l)};
}

Sides<Real> counting(const Run& run, const RateHypotheses& hypotheses, const Rational& C_lin,
                     const Rational& q, Index l) {
  const model::detail::Check check("counting");
  check.rate(hypotheses).linear(C_lin, q).between("l", l, 0).sequence("eta2", run.eta2, l);
  check.sequence("elements", run.elements, l, 1).positive("eta_l", run.eta2[l]);
  const Real C_geo = detail::C_geo(C_lin, q, hypotheses.s);
  return {Real(run.elements[l] - run.elements[0]),
          to_real(hypotheses.C_clos) * C_geo * detail::most_marked(hypotheses, run.eta2[l])};
}

Sides<Real> theorem_3(const Run& run, const RateHypotheses& hypotheses, const Rational& C_lin,
                      const Rational& q, Index l) {
  const model::detail::Check check("theorem_3");
  check.rate(hypotheses).linear(C_lin, q).between("l", l, 0).sequence("eta2", run.eta2, l);
  check.sequence("elements", run.elements, l, 1);
  return {sqrt(to_real(run.eta2[l])) * pow(Real(run.elements[l]), to_real(hypotheses.s)),
          C_opt(hypotheses, run.elements[0], C_lin, q) * to_real(hypotheses.C_best)};
}

}  // namespace infsup::reference
