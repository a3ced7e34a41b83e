// From the axioms to linear convergence, on runs that refine a Doerfler set and some random elements besides.
// The last solution stands for the exact one.
#include "fast/adaptive.hpp"
#include "fast/axioms/refinement.hpp"
#include "props/axioms/problems.hpp"
#include "props/mesh/random_mesh.hpp"
#include "props/parabolic/generators.hpp"
#include "reference/convergence/lemma_5.hpp"
#include "reference/convergence/lemma_6.hpp"
#include "reference/parabolic/lemma_26.hpp"

namespace infsup::props::axioms {
namespace {

struct MeasuredRun {
  Squares eta2{}, error2{};
  Squares step2{};  // one fewer
  double slack = 0;
};

// What the meshes and the form give, whatever the load.
struct ChainConstants {
  double q = 0;       // refinement multiplies the squared indicators of marked elements by at most this
  double C_stab = 0;  // over all elements
  double C_rel = 0;   // discrete reliability, between any two levels
  double W = 0;       // C(N), for all N
};

void claim_chain(Case& c, const MeasuredRun& run, double theta, const ChainConstants& constants) {
  const auto& [eta2, error2, step2, slack] = run;
  const auto [q, C_stab, C_rel, W] = constants;
  c.require("marked elements shrink", q < 1);
  // Young's inequality, for eta_(l+1) <= kappa_0^(1/2) eta_l + C_stab |u_(l+1) - u_l|.
  const double kappa_0 = 1 - (1 - q) * theta;
  const double kappa = c.note("kappa", (1 + kappa_0) / 2);
  const double C_est = c.note("C_est", C_stab * C_stab * kappa / (kappa - kappa_0));
  const double C_mon = c.note("C_mon", std::pow(1 + C_stab * c.note("C_rel", C_rel), 2));
  const double C_qo = c.note("C(N)", c.variant("pythagoras") ? 1 : W);
  const auto D =
      c.note("D(N)", static_cast<double>(reference::detail::summability({kappa, C_est, C_rel}, C_qo)));
  // With that D, Lemma 6 promises a decrease only after more than D levels. So its product bound takes the
  // run's own D(N), which summability bounds by D.
  const reference::Sequence exact_eta2(eta2.begin(), eta2.end());
  const reference::Sequence own_D = reference::detail::observed_summability(exact_eta2);

  for (std::size_t l = 0; l < step2.size(); ++l) {
    claim(c, "estimator reduction", eta2[l + 1], kappa * eta2[l] + C_est * step2[l], slack);
    claim(c, "reliability", error2[l], C_rel * C_rel * eta2[l], slack);
    double steps = 0, estimators = eta2[l];
    for (std::size_t k = l + 1; k < eta2.size(); ++k) {
      steps += step2[k - 1];
      estimators += eta2[k];
      claim(c, "quasi-monotonicity", eta2[k], C_mon * eta2[l], slack);
      claim(c, "quasi-orthogonality", steps, C_qo * error2[l], slack);
      claim(c, "summability", estimators, D * eta2[l], slack);
      const auto [last, bound] = reference::detail::lemma_6_proof(exact_eta2, own_D, l, k - l).product;
      c.at_most("linear convergence", last,
                bound + Rational(slack));
    }
  }
}

std::vector<Index> with_random_extra(Case& c, std::vector<Index> marked, Index count) {
  const Index extra = c.integer(0, count - 1);
  if (marked.empty() || c.boolean()) marked.push_back(extra);
  std::ranges::sort(marked);
  marked.erase(std::unique(marked.begin(), marked.end()), marked.end());
  return c.note("marked", marked);
}

// For Stokes the estimator here is the equivalent one without the divergence.
void claim_convergence(Case& c, Kind kind, int most_triangles, Index most_unknowns) {
  const double theta = c.note("theta", c.one_of({0.25, 0.125, 0.5}));
  std::vector<Level::Pointer> levels{first_level(draw_small_problem(c, kind, {most_triangles}))};
  ChainConstants constants;
  while (levels.size() < 3 || (levels.size() < 6 && levels.back()->Z.cols() <= most_unknowns)) {
    const Level& coarse = *levels.back();
    const std::vector<Index> marked =
        with_random_extra(c, fast::mark(coarse.reducible_indicators(coarse.u), theta), coarse.cell_count());
    levels.push_back(coarse.refined(marked, 2));
    const Refinement step(coarse, *levels.back());
    for (const Index T : marked) constants.q = std::max(constants.q, step.q[T]);
    constants.C_stab =
        std::max(constants.C_stab, step.fine.lipschitz_constant(std::vector(step.fine.cell_count(), true)));
  }

  const Level& last = *levels.back();
  MeasuredRun run;
  NestedBases bases;
  for (std::size_t l = 0; l < levels.size(); ++l) {
    const Level& level = *levels[l];
    const Refinement to_last(level, last);
    run.eta2.push_back(total(level.reducible_indicators(level.u)));
    run.error2.push_back(std::pow(to_last.change(), 2));
    run.slack = std::max(run.slack, to_last.slack());
    bases.trial.push_back(product(to_last.P, level.Z));
    if (&level == &last) break;
    run.step2.push_back(std::pow(Refinement(level, *levels[l + 1]).change(), 2));
    const double equivalence = std::sqrt(1 + level.divergence_constant());
    for (std::size_t k = l + 1; k < levels.size(); ++k)
      constants.C_rel = std::max(constants.C_rel, equivalence * Refinement(level, *levels[k]).C_dlr());
  }
  bases.test = bases.trial;
  constants.W = worst_quasi_orthogonality(last.A, last.G, bases);
  claim_chain(c, run, theta, constants);
}

Dense in_double(const Matrix& M) {
  Dense rounded(M.rows(), M.cols());
  for (Index k = 0; k < M.size(); ++k) rounded(k) = static_cast<double>(M(k));
  return rounded;
}

// q and C_stab are those of Lemma 27, and C_rel is that of Lemma 26.
void claim_convergence_in_time(Case& c) {
  namespace exact = parabolic::exact;
  const double theta = c.note("theta", c.one_of({0.25, 0.125, 0.5}));
  const parabolic::Drawn drawn = parabolic::draw_problem(c, 3, 2);
  exact::CrankNicolson scheme(drawn.problem.rounded());
  std::vector<exact::Partition> t{drawn.t};
  std::vector<exact::Trajectory> u;
  MeasuredRun run;
  for (int left = c.integer(2, 5);; --left) {
    u.push_back(scheme.solve(t.back()));
    const std::vector<Real> exact_eta2 = scheme.indicators(t.back(), u.back());
    const Squares eta2(exact_eta2.begin(), exact_eta2.end());
    run.eta2.push_back(total(eta2));
    if (left == 0) break;
    t.push_back(exact::bisect(
        t.back(), with_random_extra(c, fast::mark(eta2, theta), exact::interval_count(t.back()))));
  }
  const auto distance2 = [&](std::size_t l, std::size_t k) {
    return static_cast<double>(scheme.X_norm_squared(t[k], exact::increment(t[l], u[l], t[k], u[k])));
  };
  const exact::SpaceTime<Matrix> S = exact::space_time(scheme.evolution);
  NestedBases bases;
  for (std::size_t l = 0; l < t.size(); ++l) {
    run.error2.push_back(distance2(l, t.size() - 1));
    if (l > 0) run.step2.push_back(distance2(l - 1, l));
    bases.trial.push_back(in_double(S.trial_prolongation(t[l], t.back())));
    bases.test.push_back(in_double(S.test_prolongation(t[l], t.back())));
  }
  run.slack = rounding * (run.error2[0] + rounding * static_cast<double>(scheme.X_norm_squared(t[0], u[0])));

  const exact::SpaceConstants space(S);
  const Real cfl = space.cfl(t[0]);
  const Real C_rel = sqrt((1 + space.beta * space.beta * (1 + cfl * cfl / 12)) / 12) / space.alpha;
  claim_chain(
      c, run, theta,
      {0.25, std::sqrt(12.0) * static_cast<double>(space.beta), static_cast<double>(C_rel),
       worst_quasi_orthogonality(in_double(S.matrix(t.back())), in_double(S.trial_gram(t.back())), bases)});
}

About about_convergence(const std::string& kind, int cases) {
  return {.name = "theorem-3-convergence-" + kind,
          .result = "theorem-3",
          .statement =
              "each step from the axioms to linear convergence holds, with constants that ignore the load",
          .cases = cases,
          .false_variants = {"pythagoras"}};
}

const Property elliptic_convergence{
    about_convergence("elliptic", 10),
    [](Case& c) { claim_convergence(c, Kind::elliptic, 6, 30); }};
const Property stokes_convergence{
    about_convergence("stokes", 4),
    [](Case& c) { claim_convergence(c, Kind::stokes, 2, 60); }};
const Property transmission_convergence{
    about_convergence("transmission", 3),
    [](Case& c) { claim_convergence(c, Kind::transmission, 4, 20); }};
const Property parabolic_convergence{about_convergence("parabolic", 20), claim_convergence_in_time};

}  // namespace
}  // namespace infsup::props::axioms
