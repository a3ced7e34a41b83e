// Quasi-orthogonality by halving, and the bound that (A4) makes of it.
#include "reference/galerkin/halving.hpp"

#include <algorithm>

#include "props/convergence/rates.hpp"
#include "props/framework/example.hpp"
#include "props/galerkin/hierarchies.hpp"

namespace infsup::props {
namespace {

namespace ref = reference::detail;
using reference::to_real;

struct StableRun {
  galerkin::Hierarchy<RationalMatrix> hierarchy;
  Run run;
  Rational C, gamma;
};

StableRun stable_run(const galerkin::Hierarchy<RationalMatrix>& h, const Real& C, const Real& gamma) {
  return {h, galerkin::run_of(h), rounded_up(C), rounded_down(gamma)};
}

StableRun run_of_matrix(const RationalMatrix& M, const RationalMatrix& u) {
  return stable_run(coordinate_hierarchy(M, u), ref::spectral_norm(M),
                    ref::inf_sup(M, model::Blocks::scalar(M.rows())).gamma);
}

// Any hierarchy, or the identity plus a small skew matrix: there the bound is tight to first order.
StableRun draw_stable_run(Case& c) {
  if (c.boolean()) {
    const DrawnHierarchy drawn = draw_hierarchy(c);
    return stable_run(drawn.hierarchy, drawn.C_a, drawn.gamma);
  }
  const Index n = c.size(2, 6);
  c.several_blocks(n > 2);  // beyond the first level
  const Rational size = Rational(1) / (1 << c.integer(2, 6));
  RationalMatrix M = RationalMatrix::Identity(n, n), u(n, 1);
  for (Index i = 0; i < n; ++i) {
    u(i, 0) = c.rational(-2, 2, 2);
    for (Index j = 0; j < i; ++j) {
      M(i, j) = size * c.integer(-1, 1);
      M(j, i) = -M(i, j);
    }
  }
  c.note<RationalMatrix>("u^T", u.transpose());
  return run_of_matrix(c.note("M", M), u);
}

// The least estimators that meet (A4) between any two levels.
Sequence reliable_estimators(const galerkin::Hierarchy<RationalMatrix>& h, const Rational& C_dlr) {
  std::vector<RationalMatrix> u;
  Sequence eta2(h.levels());
  for (Index k = 0; k < h.levels(); ++k) {
    u.push_back(galerkin::solution(h, k));
    for (Index l = 0; l < k; ++l)
      eta2[l] = std::max(eta2[l], galerkin::distance2(h.X, u[k], u[l]) / (C_dlr * C_dlr));
  }
  return eta2;
}

void claim_steps_twin(Case& c, const Sides<double>& mine, const Sides<Real>& sides) {
  claim_digits(c, "fast left side", mine.left, sides.left, 8);
  claim_digits(c, "fast right side", mine.right, sides.right, 32);
}

INFSUP_PROPERTY(.name = "halving-quasi-orthogonality", .result = "halving",
                .statement = "the sum of squared steps is at most min(4 K^2, K^4) h(N + 1) |u - u_l|^2",
                .false_variants = {"pythagoras", "no-halving"}) {
  const auto [hierarchy, run, C, gamma] = draw_stable_run(c);
  for (Index l = 0; l < std::ssize(run.step2); ++l) {
    for (Index N = 0; l + N < std::ssize(run.step2); ++N) {
      const Sides<Real> sides = reference::quasi_orthogonality_by_halving(run, C, gamma, l, N);
      Real bound = sides.right;
      if (c.variant("pythagoras")) bound = to_real(run.error2[l]);
      if (c.variant("no-halving")) bound /= ref::halving_factor(to_real(C / gamma), N + 1);
      c.at_most(N == 0 ? "one step" : "steps", sides.left, bound);
      const fast::Sequence x = rounded(Sequence{C, gamma});
      claim_steps_twin(c, fast::quasi_orthogonality_by_halving(rounded(run), x[0], x[1], l, N), sides);
    }
  }
}

INFSUP_PROPERTY(.name = "sum-of-steps-bound", .result = "sum-of-steps",
                .statement = "the sum of squared steps is at most C(N) C_dlr^2 eta_l^2",
                .false_variants = {"pythagoras", "no-reliability"}) {
  auto [hierarchy, run, C, gamma] = draw_stable_run(c);
  AxiomConstants axioms{1, 1, 0, c.note("C_dlr", Rational(c.integer(1, 8), 4)), 1};
  run.eta2 = c.note("eta^2", reliable_estimators(hierarchy, axioms.C_dlr));
  if (c.variant("pythagoras")) C = gamma;
  if (c.variant("no-reliability")) axioms.C_dlr = 1;
  for (Index l = 0; l < std::ssize(run.step2); ++l) {
    for (Index N = 0; l + N < std::ssize(run.step2); ++N) {
      const Sides<Real> sides = reference::sum_of_steps(run, axioms, C, gamma, l, N);
      claim(c, N == 0 ? "one step" : "steps", sides);
      const fast::Sequence x = rounded(Sequence{C, gamma});
      claim_steps_twin(c, fast::sum_of_steps(rounded(run), rounded(axioms), x[0], x[1], l, N), sides);
    }
  }
}

StableRun worked_rotation(Sheet& s) {
  s.say("Let a(u, v) = v^T M u on R^3, and let level k have the first k + 1 coordinates.");
  const RationalMatrix M = s.let("M", matrix_of({{1, 0, 0}, {0, 1, 0.75}, {0, -0.75, 1}}));
  const auto h = coordinate_hierarchy(M, s.let("u", matrix_of({{0}, {0}, {1}})));
  StableRun worked{h, galerkin::run_of(h), s.let("C", Rational(5, 4)), s.let("gamma", Rational(1))};
  s.let("|u_{k+1} - u_k|^2", worked.run.step2);
  return worked;
}

INFSUP_EXAMPLE("halving") {
  const auto [hierarchy, run, C, gamma] = worked_rotation(s);
  s.let("|u - u_0|^2", run.error2[0]);
  s.let("c", ref::cosine(to_real(C / gamma)));
  s.say("The steps add up to more than Pythagoras would allow, and to more than half of the bound.");
  const auto [sum, bound] = reference::quasi_orthogonality_by_halving(run, C, gamma, 0, 1);
  s.compare("sum of the steps", sum, "C(1) |u - u_0|^2", bound);
  const auto [L, U, L_inverse, U_inverse] =
      reference::factors_by_halving(hierarchy.A, model::Blocks::of_sizes({2, 1}), C, gamma);
  s.say("With blocks of the sizes 2 and 1, the factors have the norms");
  s.compare("|L|", L.left, "K g", L.right);
  s.compare("|U|", U.left, "C K g", U.right);
  s.compare("|L^-1|", L_inverse.left, "K g", L_inverse.right);
  s.compare("|U^-1|", U_inverse.left, "g / gamma", U_inverse.right);
}

INFSUP_EXAMPLE("sum-of-steps") {
  auto [hierarchy, run, C, gamma] = worked_rotation(s);
  s.say("Take the least estimators that meet (A4) with C_dlr = 1/2.");
  const AxiomConstants axioms{1, 1, 0, Rational(1, 2), 1};
  run.eta2 = s.let("eta_k^2", reliable_estimators(hierarchy, axioms.C_dlr));
  const auto [sum, bound] = reference::sum_of_steps(run, axioms, C, gamma, 0, 1);
  s.compare("sum of the steps", sum, "C(1) C_dlr^2 eta_0^2", bound);
}

}  // namespace
}  // namespace infsup::props
