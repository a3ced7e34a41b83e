#include "reference/convergence/rate_constants.hpp"

#include <algorithm>

#include "model/io/arguments.hpp"
#include "reference/convergence/lemma_5.hpp"
#include "reference/convergence/remark_7.hpp"
#include "reference/galerkin/halving.hpp"

namespace infsup::reference {
namespace detail {
namespace {

// log(e^x + e^y)
Real log_of_sum(const Real& x, const Real& y) { return std::max(x, y) + log(1 + exp(-abs(x - y))); }

}  // namespace

EstimatorConstants reduction_constants(const AxiomConstants& axioms, const Rational& theta,
                                       const Rational& d) {
  const auto& [C_stab, C_red, q_red, C_dlr, C_ref] = axioms;
  return {.kappa = 1 + d - (1 + d - q_red) * theta,
          .C_est = C_red + (1 + 1 / d) * C_stab * C_stab,
          .C_rel = C_dlr};
}

Rational d_max(const AxiomConstants& axioms, const Rational& theta) {
  return (1 - axioms.q_red) * theta / (1 - theta);
}

Rational C_mon_of(const AxiomConstants& axioms) {
  const auto& [C_stab, C_red, q_red, C_dlr, C_ref] = axioms;
  return 2 + (C_red + 2 * C_stab * C_stab) * C_dlr * C_dlr;
}

Real lambda_of(const AxiomConstants& axioms, const Rational& theta) {
  return sqrt(to_real(1 - theta)) - to_real(axioms.C_stab * axioms.C_dlr) * sqrt(to_real(theta));
}

Real C_geo(const Rational& C_lin, const Rational& q, const Rational& s) {
  const Real exponent = to_real(1 / (2 * s));
  const Real r = pow(to_real(q), exponent);
  return pow(to_real(C_lin), exponent) * r / (1 - r);
}

}  // namespace detail

Rational theta_star(const AxiomConstants& axioms) {
  model::detail::Check("theta_star").axioms(axioms);
  return 1 / (1 + axioms.C_stab * axioms.C_stab * axioms.C_dlr * axioms.C_dlr);
}

Real C_opt(const RateHypotheses& hypotheses, Index elements, const Rational& C_lin, const Rational& q) {
  using namespace detail;
  model::detail::Check("C_opt").rate(hypotheses).between("elements", elements, 1).linear(C_lin, q);
  const auto& [axioms, C_clos, theta, s, C_best] = hypotheses;
  const Real added =
      to_real(C_clos * axioms.C_ref) * C_geo(C_lin, q, s) / pow(lambda_of(axioms, theta), to_real(1 / s));
  return sqrt(to_real(C_mon_of(axioms))) * pow(elements + added, to_real(s));
}

Real log_C_opt_a_priori(const RateHypotheses& hypotheses, Index elements, const Rational& C,
                        const Rational& gamma) {
  using namespace detail;
  const model::detail::Check check("log_C_opt_a_priori");
  check.rate(hypotheses).between("elements", elements, 1).stability(C, gamma);
  const AxiomConstants& axioms = hypotheses.axioms;
  const Rational& theta = hypotheses.theta;
  const Real s = to_real(hypotheses.s), K = to_real(C / gamma), log_C_mon = log(to_real(C_mon_of(axioms)));

  // Halving gives C(N - 1) <= 2 C_step N^(1 - delta), and Lemma 5 then D(N) <= D_tilde N^(1 - delta).
  // 2^-delta = (1 + c)/2, written so that nothing cancels for a large K.
  const Real delta = -log1p(-1 / (2 * K * K * (1 + cosine(K)))) / log(Real(2));
  const EstimatorConstants reduction = reduction_constants(axioms, theta, d_max(axioms, theta) / 2);
  const SublinearGrowth growth{summability(reduction, 2 * to_rational(C_step(K))), to_rational(delta)};

  // Remark 7 gives C_lin = e C_mon and q = exp(-1/(N_star + 1)). So r/(1 - r) = 1/(e^x - 1) for this x.
  const Real log_x = -log(2 * s) - log_of_sum(log_N_star(growth), 0);
  const Real x = exp(log_x);
  const Real log_C_geo = (1 + log_C_mon) / (2 * s) - (x < epsilon() ? log_x : log(expm1(x)));

  const Real log_added =
      log(to_real(hypotheses.C_clos * axioms.C_ref)) + log_C_geo - log(lambda_of(axioms, theta)) / s;
  return log_C_mon / 2 + s * log_of_sum(log(Real(elements)), log_added);
}

}  // namespace infsup::reference
