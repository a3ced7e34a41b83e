// Lemmas 23, 24, 26 and 27 on random problems.
#include "props/parabolic/generators.hpp"
#include "reference/parabolic/exact_solution.hpp"
#include "reference/parabolic/lemma_27.hpp"

namespace infsup::props::parabolic {
namespace {

// A random problem at the working precision, with its constants.
struct Instance : Drawn {
  Instance(Case& c, int max_bisections)
      : Drawn(draw_problem(c, 3, max_bisections)),
        scheme(problem.rounded()),
        constants(exact::space_time(scheme.evolution)),
        kappa(condition_bound(problem.operators)) {}

  void claim(Case& c, const char* label, const exact::Estimate& estimate) const {
    c.at_most(label, estimate.left, estimate.right, kappa * estimate.scale);
  }

  exact::CrankNicolson scheme;
  exact::SpaceConstants constants;
  Real kappa;
};

exact::Partition draw_finer(Case& c, const exact::Partition& t) {
  const int count = c.integer(1, 6);
  return c.note("finer nodes", draw_refinement(c, t, count));
}

INFSUP_PROPERTY(.name = "lemma-23-equivalence", .result = "lemma-23",
                .statement =
                    "Crank-Nicolson and the space-time Petrov-Galerkin method have the same solution",
                .false_variants = {"quadratic-source"}) {
  auto [problem, t] = draw_problem(c, 3, 5);
  if (c.variant("quadratic-source")) {
    problem.f = [f = problem.f](const Rational& time) -> RationalMatrix { return time * f(time); };
  }
  const RationalMatrix galerkin = exact::petrov_galerkin_solution(problem, t);
  c.equal("nodal values", exact::crank_nicolson_solution(problem, t), galerkin);

  // The solver of the reference, which is written for sparse matrices and the velocity.
  const Matrix rounded = reference::detail::real_matrix(galerkin);
  const Matrix stepped = exact::stacked(exact::CrankNicolson(problem.rounded()).solve(t));
  const Real scale = condition_bound(problem.operators) * (1 + rounded.norm());
  for (int i = 0; i < rounded.rows(); ++i) c.nearly_equal("solver", stepped(i, 0), rounded(i, 0), scale);
}

INFSUP_PROPERTY(
        .name = "lemma-23-nested", .result = "lemma-23",
        .statement =
            "the spaces are nested: the matrix and both norms restrict to those of a coarser partition",
        .cases = 40) {
  const auto [problem, t] = draw_problem(c, 2, 3);
  const exact::Partition fine = draw_finer(c, t);
  const auto& S = problem.operators;
  const RationalMatrix P = S.trial_prolongation(t, fine), Q = S.test_prolongation(t, fine);
  c.equal("matrix", Q.transpose() * S.matrix(fine) * P, S.matrix(t));
  c.equal("norm of X", P.transpose() * S.trial_gram(fine) * P, S.trial_gram(t));
  c.equal("norm of Y", Q.transpose() * S.test_gram(fine) * Q, S.test_gram(t));
}

INFSUP_PROPERTY(.name = "lemma-24-stability", .result = "lemma-24",
                .statement =
                    "the discrete inf-sup and continuity constants obey their bounds in the CFL number",
                .cases = 60, .false_variants = {"no-cfl", "no-end-time"}) {
  const Instance p(c, 4);
  const Real cfl = c.note("cfl", p.constants.cfl(p.t));
  const exact::Stability measured = exact::measured_stability(exact::space_time(p.scheme.evolution), p.t);
  const exact::Stability bound =
      exact::stability_bounds(p.constants, c.variant("no-cfl") ? Real(0) : cfl,
                              c.variant("no-end-time") ? Real(1e30) : reference::to_real(p.t.back()));
  const Real scale = p.kappa * measured.continuity;
  c.at_most("inf-sup", bound.inf_sup, measured.inf_sup, scale);
  c.at_most("continuity", measured.continuity, bound.continuity, scale);
}

INFSUP_PROPERTY(.name = "lemma-26-reliability", .result = "lemma-26",
                .statement =
                    "the estimator bounds the true error in X from above and below, whatever the CFL number",
                .cases = 60, .false_variants = {"half-reliability", "half-efficiency"}) {
  Instance p(c, 6);
  auto [reliability, efficiency] = exact::reliability(p.scheme, p.constants, p.t);
  if (c.variant("half-reliability")) reliability.right /= 2;
  if (c.variant("half-efficiency")) efficiency.right /= 2;
  p.claim(c, "reliability", reliability);
  p.claim(c, "efficiency", efficiency);
}

INFSUP_PROPERTY(.name = "lemma-26-error-identity", .result = "lemma-26",
                .statement =
                    "if A is the scalar product of V, then eta^2 / 12 = |u - u_T|_X^2 + |(u - u_T)(end)|^2",
                .cases = 40) {
  auto [problem, t] = draw_problem(c, 3, 6);
  problem.operators.A = problem.operators.H;
  exact::CrankNicolson scheme(problem.rounded());
  const exact::Trajectory u = scheme.solve(t);
  const Real eta2 = exact::sum_over(scheme.indicators(t, u), exact::intervals(t, t, true));
  const auto error = exact::ExactSolution(scheme.evolution).error(scheme, t, u);
  // Each squaring of the exponential may double its error.
  const Real growth = 1 + 64 * exact::SpaceConstants(exact::space_time(scheme.evolution)).cfl(t);
  c.nearly_equal("identity", eta2 / 12, error.X_squared + error.final_squared,
                 growth * condition_bound(problem.operators) * error.scale);
}

INFSUP_PROPERTY(.name = "lemma-26-discrete-reliability", .result = "lemma-26",
                .statement = "the indicators of the bisected intervals bound the change of the solution in X",
                .false_variants = {"no-cfl"}) {
  Instance p(c, 6);
  if (c.variant("no-cfl")) p.constants.Lambda = 0;
  p.claim(c, "discrete reliability",
          exact::discrete_reliability(p.scheme, p.constants, p.t, draw_finer(c, p.t)));
}

INFSUP_PROPERTY(
        .name = "lemma-27-reduction-and-stability", .result = "lemma-27",
        .statement =
            "bisection halves the estimator and leaves the rest, both up to sqrt(12) beta |u_fine - u_T|",
        .false_variants = {"factor-one-third", "half-stability"}) {
  Instance p(c, 6);
  auto [reduction, stability, perturbation] =
      exact::estimator_change(p.scheme, p.constants.beta, p.t, draw_finer(c, p.t));
  if (c.variant("factor-one-third")) reduction.right -= (reduction.right - perturbation) / 3;
  if (c.variant("half-stability")) stability.right /= 2;
  p.claim(c, "reduction", reduction);
  p.claim(c, "stability", stability);
}

}  // namespace
}  // namespace infsup::props::parabolic
