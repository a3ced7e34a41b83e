// The steps of Theorem 3 that count elements. The method is Algorithm 1 on intervals I with the indicators
// eta(I)^2 = weight |I|^p. They ignore the solution, so the axioms hold with q_red = 2^(1-p) and any other
// constants, and dynamic programming finds the very best meshes.
#include <algorithm>

#include "props/convergence/rates.hpp"
#include "props/framework/example.hpp"
#include "reference/convergence/rate_constants.hpp"
#include "reference/parabolic/best_partitions.hpp"

namespace infsup::props {
namespace {

namespace ref = reference::detail;
using reference::to_real;

struct CountedRun {
  Run run;
  RateHypotheses h;
  Rational C_lin, q;
};

// Weight i belongs to [i, i + 1]. Sets q_red and C_best.
CountedRun weighted_run(const std::vector<int>& weights, int p, RateHypotheses h, Index steps) {
  const auto cost = [&](const Rational& left, const Rational& right) {
    return weights[static_cast<std::size_t>(floor(to_real(left)))] * pow(to_real(right - left), p);
  };
  const auto indicators = [&](const Sequence& t) {
    std::vector<Real> eta2;
    for (std::size_t i = 1; i < t.size(); ++i) eta2.push_back(cost(t[i - 1], t[i]));
    return eta2;
  };
  const auto n = static_cast<Index>(weights.size());
  const Sequence initial = ref::parabolic::uniform_partition(n, n);
  const Run run = run_on_intervals(initial, indicators, h.theta, steps, 12);

  // The proof needs the best meshes only for as many added elements as a step marks.
  std::vector<Real> best_eta2;
  for (const auto& best : ref::parabolic::best_partitions(initial, cost, std::ranges::max(run.marked)))
    best_eta2.push_back(best.cost);
  h.C_best = rounded_up(ref::parabolic::best_constant(best_eta2, to_real(h.s)));
  h.axioms.q_red = reference::to_rational(ldexp(Real(1), 1 - p));

  Rational q = 0;
  for (std::size_t k = 1; k < run.eta2.size(); ++k)
    q = std::max(q, rounded_up(to_real(run.eta2[k] / run.eta2[k - 1])));
  return {run, h, ref::observed_linear_convergence(run.eta2, q), q};
}

CountedRun draw_counted_run(Case& c) {
  RateHypotheses h{{0, 0, 0, 0, 1}, 1, 0, 0, 0};
  if (c.integer(0, 3) == 3) {
    h.axioms = draw_axioms(c);
    h.C_clos = c.note("C_clos", 1 + c.rational(0, 2, 4));
  }
  h.s = c.note("s", c.one_of({Rational(1), Rational(1, 2), Rational(2), Rational(4)}));
  h.theta = c.note("theta", rounded_down(to_real(reference::theta_star(h.axioms) * c.integer(1, 15) / 16)));
  // Uniform refinement has the rate (p - 1)/2, which is at least s.
  const int p = c.note("p", static_cast<int>(to_real(2 * h.s)) + 1 + c.one_of({0, 1, 8, 32}));
  std::vector<int> weights(c.size(1, 6));
  for (int& weight : weights) weight = c.one_of({1, 1, 2, 3, 64});
  CountedRun drawn = weighted_run(c.note("weights", weights), p, h, c.size(1, 5));
  c.note("C_best", drawn.h.C_best);
  c.note("q", drawn.q);
  c.note("#T_l", drawn.run.elements);
  return drawn;
}

// `fast` adds logarithms, so its error grows with their size. The exponents s and 1/s are at most 4.
void claim_logarithmic(Case& c, const Sides<double>& mine, const Sides<Real>& sides,
                       std::initializer_list<Rational> factors) {
  double size = 16;
  for (const Rational& x : factors) size += static_cast<double>(abs(log(to_real(x))));
  claim_digits(c, "fast left side", mine.left, sides.left, 32);
  claim_digits(c, "fast right side", mine.right, sides.right, 16 * size);
}

INFSUP_PROPERTY(.name = "comparison-best-meshes", .result = "comparison",
                .statement = "#M_l <= C_ref (sqrt(C_mon) C_best / (lambda eta_l))^(1/s)",
                .false_variants = {"mark-all"}) {
  auto [run, h, C_lin, q] = draw_counted_run(c);
  if (c.variant("mark-all")) run.marked = run.elements;
  for (Index l = 0; l < std::ssize(run.eta2); ++l) {
    const Sides<Real> sides = reference::comparison(run, h, l);
    claim(c, "marked", sides);
    claim_logarithmic(c, fast::comparison(rounded(run), rounded(h), l), sides, {run.eta2[l], h.C_best});
  }
}

INFSUP_PROPERTY(.name = "geometric-sum-bound", .result = "geometric-sum",
                .statement = "sum over k < l of eta_k^(-1/s) <= C_geo eta_l^(-1/s)", .cases = 300,
                .false_variants = {"no-C-lin"}) {
  const Run run{.eta2 = draw_estimators(c, 12)};
  const Rational s = c.note("s", c.one_of({Rational(1), Rational(1, 2), Rational(2), Rational(3, 4)}));
  const Rational q = c.note("q", Rational(c.integer(1, 15), 16));
  const Rational C_lin =
      c.note("C_lin", c.variant("no-C-lin") ? Rational(1) : ref::observed_linear_convergence(run.eta2, q));
  const Index l = c.note("l", c.integer(0, static_cast<int>(run.eta2.size()) - 1));
  const Sides<Real> sides = reference::geometric_sum(run, C_lin, q, s, l);
  claim(c, "sum", sides);
  if (s == Rational(3, 4)) return;  // whose reciprocal is rounded
  const fast::Sequence x = rounded(Sequence{C_lin, q, s});
  const Sides<double> mine = fast::geometric_sum(rounded(run), x[0], x[1], x[2], l);
  claim_logarithmic(c, mine, sides, {run.eta2[l], C_lin, q});
}

INFSUP_PROPERTY(.name = "counting-added-elements", .result = "counting",
                .statement = "#T_l - #T_0 <= C_clos C_ref C_geo (sqrt(C_mon) C_best / (lambda eta_l))^(1/s)",
                .false_variants = {"no-closure"}) {
  auto [run, h, C_lin, q] = draw_counted_run(c);
  for (Index l = 1; l < std::ssize(run.eta2); ++l) {
    if (c.variant("no-closure")) run.elements[l] = 2 * run.elements[l - 1];
    const Sides<Real> sides = reference::counting(run, h, C_lin, q, l);
    claim(c, "added", sides);
    const Sides<double> mine =
        fast::counting(rounded(run), rounded(h), static_cast<double>(C_lin), static_cast<double>(q), l);
    claim_logarithmic(c, mine, sides, {run.eta2[l], h.C_best, q});
  }
}

INFSUP_PROPERTY(.name = "theorem-3-rate", .result = "theorem-3",
                .statement = "eta_l (#T_l)^s <= C_opt C_best, against the best meshes",
                .false_variants = {"no-initial-mesh"}) {
  auto [run, h, C_lin, q] = draw_counted_run(c);
  for (Index l = 0; l < std::ssize(run.eta2); ++l) {
    Sides<Real> sides = reference::theorem_3(run, h, C_lin, q, l);
    if (c.variant("no-initial-mesh")) sides.right = reference::C_opt(h, 1, C_lin, q) * to_real(h.C_best);
    claim(c, "rate", sides);
    if (c.variant("no-initial-mesh")) continue;
    const Sides<double> mine =
        fast::theorem_3(rounded(run), rounded(h), static_cast<double>(C_lin), static_cast<double>(q), l);
    claim_logarithmic(c, mine, sides, {reference::to_rational(sides.right), h.C_best, q});
  }
  const Rational K = c.note("C/gamma", c.one_of<Rational>({1, Rational(5, 4), 12, 30000}));
  claim_digits(c, "fast C_opt in advance",
               fast::log_C_opt_a_priori(rounded(h), run.elements[0], static_cast<double>(K), 1),
               reference::log_C_opt_a_priori(h, run.elements[0], K, 1), 64);
}

CountedRun worked_run(Sheet& s) {
  s.say(
      "Let an interval I of [0, 1] have the indicator eta(I)^2 = |I|^3, whatever the solution. Then "
      "C_mon = 2 and C_ref = C_clos = 1. Run six steps with theta = 1/2, and take s = 1.");
  CountedRun worked = weighted_run({1}, 3, {{0, 0, 0, 0, 1}, 1, Rational(1, 2), 1, 0}, 6);
  s.let("#T_l", worked.run.elements);
  s.let("eta_l^2", worked.run.eta2);
  s.say("The best meshes, as far as a step marks, give");
  s.let("C_best", to_real(worked.h.C_best));
  return worked;
}

INFSUP_EXAMPLE("comparison") {
  const CountedRun worked = worked_run(s);
  for (const Index l : {0, 3, 6}) {
    const auto [left, right] = reference::comparison(worked.run, worked.h, l);
    s.compare("#M_" + show(l), left, "sqrt(C_mon) C_best / (lambda eta_" + show(l) + ")", right);
  }
}

INFSUP_EXAMPLE("geometric-sum") {
  s.say("Let the estimator halve in each step, and take s = 1. Then C_geo = 1, and the sum is 1 + 2 + 4.");
  const Run run{.eta2 = s.let("eta_k^2", Sequence{1, Rational(1, 4), Rational(1, 16), Rational(1, 64)})};
  const Rational C_lin = s.let("C_lin", Rational(1));
  const auto [left, right] = reference::geometric_sum(run, C_lin, s.let("q", Rational(1, 4)), 1, 3);
  s.compare("1/eta_0 + 1/eta_1 + 1/eta_2", left, "C_geo / eta_3", right);
}

INFSUP_EXAMPLE("counting") {
  const auto [run, h, C_lin, q] = worked_run(s);
  s.say("The run converges linearly with C_lin = 1 and");
  s.let("q", to_real(q));
  s.let("C_geo", ref::C_geo(C_lin, q, h.s));
  const auto [left, right] = reference::counting(run, h, C_lin, q, 6);
  s.compare("#T_6 - #T_0", left, "C_geo sqrt(C_mon) C_best / (lambda eta_6)", right);
}

}  // namespace
}  // namespace infsup::props
