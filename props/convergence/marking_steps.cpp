// The steps of Theorem 3 on one mesh and one refinement, which is given by the numbers that the axioms name.
#include <algorithm>

#include "props/convergence/rates.hpp"
#include "props/framework/example.hpp"
#include "reference/convergence/rate_constants.hpp"

namespace infsup::props {
namespace {

namespace ref = reference::detail;
using reference::to_real;

struct MeshPair {
  AxiomConstants axioms;
  Run run;  // of two levels
  Rational refined2, R2;
};

// A share of what an axiom allows: all of it in half of the cases.
Rational draw_share(Case& c) { return c.boolean() ? Rational(c.integer(0, 7), 8) : Rational(1); }

// The estimator on the elements that stay moves by `sign` times what (A1) allows, or by less.
MeshPair draw_mesh_pair(Case& c, int sign) {
  const AxiomConstants axioms = draw_axioms(c);
  const Rational kept = c.note("eta(kept)", c.rational(0, 4, 2));
  const Rational refined = c.note("eta(refined)", c.one_of({Rational(1), Rational(1, 8), Rational(3)}));
  const Rational R2 = c.note("eta(R)^2", refined * refined + c.rational(0, 1, 2) * kept * kept);
  const Rational distance =
      c.note("|u_fine - u|", draw_share(c) * axioms.C_dlr * rounded_down(sqrt(to_real(R2))));
  const Rational change = sign * draw_share(c) * axioms.C_stab * distance;
  const Rational kept_fine = c.note("eta_fine(kept)", std::max(Rational(0), kept + change));
  const Rational most_new2 = axioms.q_red * refined * refined + axioms.C_red * distance * distance;
  const Rational share = sign > 0 ? draw_share(c) : 1 - draw_share(c);
  const Rational new2 = c.note("eta_fine(new)^2", share * most_new2);
  return {axioms,
          {.eta2 = {kept * kept + refined * refined, kept_fine * kept_fine + new2},
           .step2 = {distance * distance}},
          refined * refined,
          R2};
}

INFSUP_PROPERTY(.name = "estimator-reduction-step", .result = "estimator-reduction",
                .statement = "eta_fine^2 <= kappa eta^2 + C_est |u_fine - u|^2, and kappa < 1 for d < d_max",
                .cases = 500, .false_variants = {"no-doerfler", "no-stability"}) {
  auto [axioms, run, refined2, R2] = draw_mesh_pair(c, 1);
  const Rational share = c.variant("no-doerfler") ? Rational(1) : refined2 / run.eta2[0];
  const Rational theta = c.note("theta", rounded_down(to_real(share)));
  const Rational d = c.note("d", Rational(c.integer(1, 32), 16));
  if (c.variant("no-stability")) axioms.C_stab = 0;
  const Sides<Rational> sides = reference::estimator_reduction(run, axioms, theta, d, 0);
  claim(c, "reduction", sides);
  const Rational kappa = ref::reduction_constants(axioms, theta, d).kappa;
  c.require("kappa < 1", (kappa < 1) == (theta == 1 || d < ref::d_max(axioms, theta)));

  const fast::Sequence x = rounded(Sequence{theta, d});
  const Sides<double> mine = fast::estimator_reduction(rounded(run), rounded(axioms), x[0], x[1], 0);
  claim_digits(c, "fast left side", mine.left, to_real(sides.left), 2);
  claim_digits(c, "fast right side", mine.right, to_real(sides.right), 12);
}

INFSUP_PROPERTY(.name = "quasi-monotonicity-step", .result = "quasi-monotonicity",
                .statement = "eta_fine^2 <= C_mon eta^2 for any refinement", .cases = 500,
                .false_variants = {"no-reliability", "no-C-red"}) {
  auto [axioms, run, refined2, R2] = draw_mesh_pair(c, 1);
  if (c.variant("no-reliability")) axioms.C_dlr = 0;
  if (c.variant("no-C-red")) axioms.C_red = 0;
  const Sides<Rational> sides = reference::quasi_monotonicity(run, axioms, 0, 1);
  claim(c, "monotonicity", sides);
  const Sides<double> mine = fast::quasi_monotonicity(rounded(run), rounded(axioms), 0, 1);
  claim_digits(c, "fast left side", mine.left, to_real(sides.left), 2);
  claim_digits(c, "fast right side", mine.right, to_real(sides.right), 8);
}

INFSUP_PROPERTY(.name = "optimal-marking-step", .result = "optimal-marking",
                .statement = "if eta_fine <= lambda eta, then R meets Doerfler's criterion", .cases = 500,
                .false_variants = {"no-stability"}) {
  auto [axioms, run, refined2, R2] = draw_mesh_pair(c, -1);
  if (c.variant("no-stability")) axioms.C_stab = 0;
  // With theta = sin^2 phi and C_stab C_dlr = tan psi, lambda is cos(phi + psi) / cos psi. So this is the
  // largest theta that meets the hypothesis, if there is one.
  const Real psi = atan(to_real(axioms.C_stab * axioms.C_dlr));
  const Real factor = sqrt(to_real(run.eta2[1] / run.eta2[0]));
  if (factor > 0.999) return;
  const Real largest = pow(sin(acos(factor * cos(psi)) - psi), 2);
  const Rational theta = c.note("theta", rounded_down(largest * (1 - 0x1p-20)));

  const auto [hypothesis, doerfler] = reference::optimal_marking(axioms, theta, run.eta2[0], R2, run.eta2[1]);
  claim(c, "hypothesis", hypothesis);
  claim(c, "doerfler", doerfler);
  const Rational theta_star = reference::theta_star(axioms);
  c.require("theta < theta_star", theta < theta_star);
  c.nearly_equal("lambda vanishes at theta_star", ref::lambda_of(axioms, theta_star), 0, 1);

  const fast::Sequence x = rounded(Sequence{theta, run.eta2[0], R2, run.eta2[1]});
  const auto mine = fast::optimal_marking(rounded(axioms), x[0], x[1], x[2], x[3]);
  claim_digits(c, "fast eta_fine", mine.hypothesis.left, hypothesis.left, 4);
  claim_digits(c, "fast lambda eta", mine.hypothesis.right, hypothesis.right, 12);
  claim_digits(c, "fast theta eta^2", mine.doerfler.left, doerfler.left, 4);
  claim_digits(c, "fast eta(R)^2", mine.doerfler.right, doerfler.right, 2);
  claim_digits(c, "fast theta_star", fast::theta_star(rounded(axioms)), to_real(theta_star), 4);
}

AxiomConstants worked_axioms(Sheet& s) {
  return {s.let("C_stab", Rational(1)), s.let("C_red", Rational(1)), s.let("q_red", Rational(1, 2)),
          s.let("C_dlr", Rational(1, 4)), 1};
}

// The estimator rises as far as the axioms allow: from 3 to 4 where the mesh stays, and to 3 elsewhere.
Run rising_pair(Sheet& s) {
  s.say(
      "Let eta be 3 on the elements that stay and 4 on those that are refined. By (A4) the solution may move "
      "by 1. Then (A1) allows 4 on the first, and (A2) allows 3 on the new elements.");
  return {.eta2 = s.let("eta^2, eta_fine^2", Sequence{25, 25}), .step2 = {1}};
}

INFSUP_EXAMPLE("estimator-reduction") {
  const AxiomConstants axioms = worked_axioms(s);
  const Run run = rising_pair(s);
  const Rational theta = s.let("theta", Rational(16, 25));
  const Rational d = s.let("d", Rational(1, 3));
  s.let("kappa", ref::reduction_constants(axioms, theta, d).kappa);
  s.let("C_est", ref::reduction_constants(axioms, theta, d).C_est);
  s.say("The estimator did not fall, and the step of the solution accounts for that exactly.");
  const auto [left, right] = reference::estimator_reduction(run, axioms, theta, d, 0);
  s.compare("eta_fine^2", left, "kappa eta^2 + C_est |u_fine - u|^2", right);
}

INFSUP_EXAMPLE("quasi-monotonicity") {
  const AxiomConstants axioms = worked_axioms(s);
  const Run run = rising_pair(s);
  s.let("C_mon", ref::C_mon_of(axioms));
  const auto [left, right] = reference::quasi_monotonicity(run, axioms, 0, 1);
  s.compare("eta_fine^2", left, "C_mon eta^2", right);
}

INFSUP_EXAMPLE("optimal-marking") {
  const AxiomConstants axioms = worked_axioms(s);
  s.let("theta_star", reference::theta_star(axioms));
  s.say(
      "Let eta be 4 on the refined elements R and 3 on the others. By (A4) the solution moves by at most 1, "
      "so by (A1) eta_fine is at least 2. Suppose that it is 2.");
  const Rational theta = s.let("theta", Rational(3, 5));
  const auto [hypothesis, doerfler] = reference::optimal_marking(axioms, theta, 25, 16, 4);
  s.compare("eta_fine", hypothesis.left, "lambda eta", hypothesis.right);
  s.compare("theta eta^2", doerfler.left, "eta(R)^2", doerfler.right);
}

}  // namespace
}  // namespace infsup::props
