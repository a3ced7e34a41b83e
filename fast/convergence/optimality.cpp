// The steps from the axioms to the optimal rate of Theorem 3. Powers with the exponent 1/s overflow early, so
// the constants are composed in logarithms.
#include <algorithm>
#include <cmath>

#include "fast/galerkin/halving.hpp"
#include "fast/paper.hpp"
#include "model/io/arguments.hpp"

namespace infsup::fast {
namespace {

double monotonicity_constant(const AxiomConstants& a) {
  return 2 * (1 + std::pow(a.C_stab * a.C_dlr, 2)) + a.C_red * a.C_dlr * a.C_dlr;
}

// lambda, with the sign of theta_star - theta.
double marking_factor(const AxiomConstants& a, double theta) {
  const double product = a.C_stab * a.C_dlr, gap = 1 - theta * (1 + product * product);
  return gap == 0 ? 0 : gap / (std::sqrt(1 - theta) + product * std::sqrt(theta));
}

double log_plus(double x, double y) { return std::max(x, y) + std::log1p(std::exp(-std::abs(x - y))); }

// log C_geo, where `log_decay` is log(-log q).
double log_geometric(double log_C_lin, double log_decay, double s) {
  const double log_x = log_decay - std::log(2 * s), x = std::exp(log_x);  // r = e^-x
  return log_C_lin / (2 * s) - (x < 0x1p-60 ? log_x : x + std::log(-std::expm1(-x)));
}

double log_geometric_of(double C_lin, double q, double s) {
  return log_geometric(std::log(C_lin), std::log(-std::log(q)), s);
}

// The logarithm of the right side of the comparison.
double log_most_marked(const RateHypotheses& h, double eta2) {
  const double log_target = std::log(marking_factor(h.axioms, h.theta)) + std::log(eta2) / 2;
  const double log_reach = std::log(monotonicity_constant(h.axioms)) / 2 + std::log(h.C_best);
  return std::log(h.axioms.C_ref) + (log_reach - log_target) / h.s;
}

double log_optimality(const RateHypotheses& h, Index elements, double log_C_geo) {
  const double log_added =
      std::log(h.C_clos * h.axioms.C_ref) + log_C_geo - std::log(marking_factor(h.axioms, h.theta)) / h.s;
  return std::log(monotonicity_constant(h.axioms)) / 2 + h.s * log_plus(std::log(elements), log_added);
}

}  // namespace

double theta_star(const AxiomConstants& axioms) {
  model::detail::Check("theta_star").axioms(axioms);
  return 1 / (1 + std::pow(axioms.C_stab * axioms.C_dlr, 2));
}

Sides<double> estimator_reduction(const Run& run, const AxiomConstants& axioms, double theta, double d,
                                  Index l) {
  const model::detail::Check check("estimator_reduction");
  check.axioms(axioms).share(theta).positive("d", d).between("l", l, 0);
  check.sequence("eta2", run.eta2, l + 1).sequence("step2", run.step2, l);
  const double kappa = (1 + d) * (1 - theta) + axioms.q_red * theta;
  const double C_est = axioms.C_red + axioms.C_stab * axioms.C_stab * (1 + d) / d;
  return {run.eta2[l + 1], kappa * run.eta2[l] + C_est * run.step2[l]};
}

Sides<double> quasi_monotonicity(const Run& run, const AxiomConstants& axioms, Index l, Index k) {
  const model::detail::Check check("quasi_monotonicity");
  check.axioms(axioms).between("l", l, 0).between("k", k, 0).sequence("eta2", run.eta2, l + k);
  return {run.eta2[l + k], monotonicity_constant(axioms) * run.eta2[l]};
}

model::OptimalMarking<double> optimal_marking(const AxiomConstants& axioms, double theta, double eta2,
                                              double eta2_R, double eta2_fine) {
  const model::detail::Check check("optimal_marking");
  check.axioms(axioms).share(theta).at_least("eta2", eta2, 0).at_least("eta2_fine", eta2_fine, 0);
  check.need(0 <= eta2_R && eta2_R <= eta2, "0 <= eta2_R <= eta2");
  return {{std::sqrt(eta2_fine), marking_factor(axioms, theta) * std::sqrt(eta2)}, {theta * eta2, eta2_R}};
}

Sides<double> comparison(const Run& run, const RateHypotheses& hypotheses, Index l) {
  const model::detail::Check check("comparison");
  check.rate(hypotheses).between("l", l, 0).sequence("eta2", run.eta2, l).sequence("marked", run.marked, l);
  check.positive("eta_l", run.eta2[l]);
  return {static_cast<double>(run.marked[l]), std::exp(log_most_marked(hypotheses, run.eta2[l]))};
}

Sides<double> geometric_sum(const Run& run, double C_lin, double q, double s, Index l) {
  const model::detail::Check check("geometric_sum");
  check.linear(C_lin, q).positive("s", s).between("l", l, 0).sequence("eta2", run.eta2, l);
  for (Index k = 0; k <= l; ++k) check.positive("eta_k", run.eta2[k]);
  double sum = 0;
  for (Index k = 0; k < l; ++k) sum += std::pow(run.eta2[k], -0.5 / s);
  return {sum, std::exp(log_geometric_of(C_lin, q, s) - std::log(run.eta2[l]) / (2 * s))};
}

Sides<double> counting(const Run& run, const RateHypotheses& hypotheses, double C_lin, double q, Index l) {
  const model::detail::Check check("counting");
  check.rate(hypotheses).linear(C_lin, q).between("l", l, 0).sequence("eta2", run.eta2, l);
  check.sequence("elements", run.elements, l, 1).positive("eta_l", run.eta2[l]);
  const double log_sum = log_geometric_of(C_lin, q, hypotheses.s) + log_most_marked(hypotheses, run.eta2[l]);
  return {static_cast<double>(run.elements[l] - run.elements[0]), hypotheses.C_clos * std::exp(log_sum)};
}

double C_opt(const RateHypotheses& hypotheses, Index elements, double C_lin, double q) {
  model::detail::Check("C_opt").rate(hypotheses).between("elements", elements, 1).linear(C_lin, q);
  return std::exp(log_optimality(hypotheses, elements, log_geometric_of(C_lin, q, hypotheses.s)));
}

double log_C_opt_a_priori(const RateHypotheses& hypotheses, Index elements, double C, double gamma) {
  const model::detail::Check check("log_C_opt_a_priori");
  check.rate(hypotheses).between("elements", elements, 1).stability(C, gamma);
  const AxiomConstants& a = hypotheses.axioms;
  const double gain = (1 - a.q_red) * hypotheses.theta / 2;  // 1 - kappa, for d = d_max / 2
  const double C_est = a.C_red + a.C_stab * a.C_stab * (1 + (1 - hypotheses.theta) / gain);
  const detail::Halving halving(C, gamma);
  const double D_tilde = (1 + 2 * C_est * halving.step * a.C_dlr * a.C_dlr) / gain;
  const double log_N_star = 2 / halving.delta * (std::log(D_tilde) + std::log1p(2 / halving.delta));
  const double log_C_lin = 1 + std::log(monotonicity_constant(a));
  return log_optimality(hypotheses, elements,
                        log_geometric(log_C_lin, -log_plus(log_N_star, 0), hypotheses.s));
}

Sides<double> theorem_3(const Run& run, const RateHypotheses& hypotheses, double C_lin, double q, Index l) {
  const model::detail::Check check("theorem_3");
  check.rate(hypotheses).linear(C_lin, q).between("l", l, 0).sequence("eta2", run.eta2, l);
  check.sequence("elements", run.elements, l, 1);
  return {std::sqrt(run.eta2[l]) * std::pow(run.elements[l], hypotheses.s),
          C_opt(hypotheses, run.elements[0], C_lin, q) * hypotheses.C_best};
}

}  // namespace infsup::fast
