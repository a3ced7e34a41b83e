// The worked examples of section 8.
#include "props/framework/example.hpp"
#include "props/parabolic/generators.hpp"
#include "reference/adaptive.hpp"
#include "reference/parabolic/exact_solution.hpp"
#include "reference/parabolic/lemma_27.hpp"

namespace infsup::props::parabolic {
namespace {

struct Worked {
  explicit Worked(Sheet& s) { s.say(example_words); }

  exact::CrankNicolson scheme{example_problem().rounded()};
  exact::SpaceTime<Matrix> operators = exact::space_time(scheme.evolution);
  exact::SpaceConstants constants{operators};
  exact::Partition t = exact::uniform_partition(1, 2);
  exact::Partition fine = exact::bisect(t, std::vector{0});
};

INFSUP_EXAMPLE("lemma-23") {
  const Worked w(s);
  const exact::RationalEvolution problem = example_problem();
  s.let("nodes", w.fine);
  s.say(
      "The first row of the Petrov-Galerkin matrix sets the initial value, and each further row tests "
      "one interval.");
  s.let("B", problem.operators.matrix(w.fine));
  s.say("Solving with B and stepping give the same nodal values.");
  s.let<RationalMatrix>("Petrov-Galerkin", exact::petrov_galerkin_solution(problem, w.fine).transpose());
  s.let<RationalMatrix>("Crank-Nicolson", exact::crank_nicolson_solution(problem, w.fine).transpose());
}

INFSUP_EXAMPLE("lemma-24") {
  const Worked w(s);
  s.say("Shorter steps lower the CFL number and raise the inf-sup constant.");
  for (const int steps : {1, 4, 16}) {
    const exact::Partition t = exact::uniform_partition(1, steps);
    const exact::Stability bound = exact::stability_bounds(w.constants, s.let("cfl", w.constants.cfl(t)), 1);
    const exact::Stability measured = exact::measured_stability(w.operators, t);
    s.compare("bound", bound.inf_sup, "gamma", measured.inf_sup);
    s.compare("C_a", measured.continuity, "bound", bound.continuity);
  }
}

INFSUP_EXAMPLE("lemma-26") {
  Worked w(s);
  s.say("With two equal steps, and the exact solution from the exponential:");
  const exact::Estimate all = exact::reliability(w.scheme, w.constants, w.t).reliability;
  s.compare("|u - u_T|_X^2", all.left, "C_rel^2 eta^2", all.right);
  s.say("Bisect the first step.");
  const exact::Estimate part = exact::discrete_reliability(w.scheme, w.constants, w.t, w.fine);
  s.compare("|u_fine - u_T|_X^2", part.left, "C_drel^2 eta(first)^2", part.right);
}

INFSUP_EXAMPLE("lemma-27") {
  Worked w(s);
  s.say("Take two equal steps and bisect the first.");
  const auto [reduction, stability, perturbation] =
      exact::estimator_change(w.scheme, w.constants.beta, w.t, w.fine);
  s.let("p = sqrt(12) beta |u_fine - u_T|", perturbation);
  s.compare("eta_fine(halves)", reduction.left, "eta(first) / 2 + p", reduction.right);
  s.compare("|eta_fine(second) - eta(second)|", stability.left, "p", stability.right);
}

INFSUP_EXAMPLE("theorem-28") {
  Worked w(s);
  s.say(
      "Run Algorithm 1 with theta = 1/2. The product of the estimator and the number N of intervals "
      "stays "
      "bounded: the rate is 1, the best that piecewise affine functions allow in X.");
  for (int level = 0; level <= 12; ++level) {
    const std::vector<Real> eta2 = w.scheme.indicators(w.t, w.scheme.solve(w.t));
    const int N = exact::interval_count(w.t);
    const Real eta = sqrt(exact::sum_over(eta2, exact::intervals(w.t, w.t, true)));
    if (level % 2 == 0) s.let("N eta for N = " + std::to_string(N), N * eta);
    w.t = exact::bisect(w.t, reference::mark(eta2, 0.5));
  }
}

}  // namespace
}  // namespace infsup::props::parabolic
