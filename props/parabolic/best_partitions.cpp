// Theorem 28 against the best partitions. The operator is the scalar product of V.
#include "reference/parabolic/best_partitions.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "props/convergence/rates.hpp"
#include "props/parabolic/generators.hpp"
#include "reference/parabolic/lemma_26.hpp"

namespace infsup::props::parabolic {
namespace {

struct SymmetricProblem {
  explicit SymmetricProblem(Drawn drawn)
      : initial(drawn.t),
        scheme(symmetric(drawn.problem).rounded()),
        cost(approximation_cost(scheme, initial)) {
    scale = condition_bound(drawn.problem.operators) * scheme.X_norm_squared(initial, scheme.solve(initial));
  }
  static exact::RationalEvolution& symmetric(exact::RationalEvolution& problem) {
    problem.operators.A = problem.operators.H;
    return problem;
  }

  std::vector<Real> indicators(const exact::Partition& t) { return scheme.indicators(t, scheme.solve(t)); }
  Real eta2(const exact::Partition& t) {
    const std::vector<Real> parts = indicators(t);
    return std::accumulate(parts.begin(), parts.end(), Real(0));
  }
  Real total_cost(const exact::Partition& t) const {
    Real sum = 0;
    for (Index i = 0; i < exact::interval_count(t); ++i) sum += cost(t[i], t[i + 1]);
    return sum;
  }

  exact::Partition initial;
  exact::CrankNicolson scheme;
  exact::IntervalCost cost;
  Real scale;  // of the terms that cancel in eta^2
};

std::set<exact::Partition> bisected_once(const std::set<exact::Partition>& partitions) {
  std::set<exact::Partition> finer;
  for (const exact::Partition& t : partitions) {
    for (Index i = 0; i < exact::interval_count(t); ++i) finer.insert(exact::bisect(t, std::vector{i}));
  }
  return finer;
}

INFSUP_PROPERTY(.name = "theorem-28-best-partitions", .result = "theorem-28",
                .statement = "dynamic programming finds the least cost, which is below every eta^2",
                .cases = 15, .false_variants = {"cost-is-estimator"}) {
  SymmetricProblem p(draw_problem(c, 2, 0));
  const Index most = c.note("bisections", c.integer(1, 6 - exact::interval_count(p.initial)));
  const std::vector<exact::BestPartition> best = exact::best_partitions(p.initial, p.cost, most);
  std::set<exact::Partition> all{p.initial};
  for (Index N = 0; N <= most; ++N, all = bisected_once(all)) {
    Real least = p.total_cost(*all.begin());
    for (const exact::Partition& t : all) {
      const Real cost = p.total_cost(t), eta2 = p.eta2(t);
      least = std::min(least, cost);
      c.at_most("cost below eta^2", cost, eta2, p.scale);
      if (c.variant("cost-is-estimator")) c.nearly_equal("cost", cost, eta2, p.scale);
    }
    c.nearly_equal("the least cost of all", best[N].cost, least, p.scale);
    c.nearly_equal("the cost of the partition found", best[N].cost, p.total_cost(best[N].t), p.scale);
    c.require("is a partition of that size", best[N].cost == 0 || all.contains(best[N].t));
  }
}

// The constants of Theorem 28, for alpha = beta = 1.
AxiomConstants axioms_in_time(const Real& cfl) {
  return {.C_stab = rounded_up(sqrt(Real(12))),
          .C_red = 24,
          .q_red = Rational(1, 2),
          .C_dlr = rounded_up(sqrt((2 + cfl * cfl / 12) / 12)),
          .C_ref = 1};
}

INFSUP_PROPERTY(.name = "theorem-28-rate", .result = "theorem-28",
                .statement = "eta_l N_l^s <= C_opt C_best, with the constants of the proof", .cases = 25,
                .false_variants = {"always-best"}) {
  SymmetricProblem p(draw_problem(c, 3, 0));
  const Real cfl = c.note("cfl", exact::SpaceConstants(exact::space_time(p.scheme.evolution)).cfl(p.initial));
  RateHypotheses h{axioms_in_time(cfl), 1, 0, c.note("s", c.one_of({Rational(1), Rational(1, 2)})), 0};
  h.theta = c.note("theta", reference::theta_star(h.axioms) * c.integer(1, 15) / 16);
  const Indicators indicators = [&](const Sequence& t) { return p.indicators(t); };
  const Run run = run_on_intervals(p.initial, indicators, h.theta, c.size(1, 12), 20);
  if (reference::to_real(std::ranges::min(run.eta2)) <= margin() * p.scale) return;  // u is affine

  // These partitions show that the hypothesis on C_best holds, as far as the run goes.
  std::vector<Real> best_eta2;
  for (const auto& best : exact::best_partitions(p.initial, p.cost, run.elements.back() - run.elements[0]))
    best_eta2.push_back(p.eta2(best.t));
  h.C_best = c.note("C_best", rounded_up(exact::best_constant(best_eta2, reference::to_real(h.s))));
  const Rational q = c.note("q", Rational(c.integer(1, 7), 8));
  const Rational C_lin = reference::detail::observed_linear_convergence(run.eta2, q);
  for (Index l = 0; l < std::ssize(run.eta2); ++l) {
    claim(c, "rate", reference::theorem_3(run, h, C_lin, q, l));
    const Real& best = best_eta2[run.elements[l] - run.elements[0]];
    if (c.variant("always-best")) c.at_most("best", reference::to_real(run.eta2[l]), best, p.scale);
  }
}

}  // namespace
}  // namespace infsup::props::parabolic
