// Remark 20: quasi-orthogonality before and after the fact.
#include "reference/convergence/remark_20.hpp"

#include <algorithm>

#include "fast/convergence/remark_20.hpp"
#include "props/convergence/runs.hpp"
#include "props/framework/example.hpp"
#include "props/galerkin/hierarchies.hpp"

namespace infsup::props {
namespace {

namespace ref = reference::detail;
using reference::to_real;

INFSUP_PROPERTY(.name = "remark-20-before", .result = "remark-20",
                .statement = "|u_{k+1} - u_k| <= 2 (C_a/gamma) |u - u_l| for k >= l",
                .false_variants = {"printed"}) {
  const DrawnHierarchy drawn = draw_hierarchy(c);
  const Run run = galerkin::run_of(drawn.hierarchy);
  for (Index k = 0; k < std::ssize(run.step2); ++k) {
    for (Index l = 0; l <= k; ++l) {
      const Sides<Real> sides =
          ref::step_before_the_fact(run, drawn.C_a, c.variant("printed") ? drawn.C_a : drawn.gamma, l, k);
      claim(c, "step", sides, sides.right * drawn.C_a / drawn.gamma);
    }
    const double C = fast::detail::orthogonality_before_the_fact(static_cast<double>(drawn.C_a),
                                                                 static_cast<double>(drawn.gamma), k);
    claim_digits(c, "fast", C * static_cast<double>(run.error2[0]),
                 (k + 1) * ref::step_before_the_fact(run, drawn.C_a, drawn.gamma, 0, k).right, 12);
  }
}

INFSUP_PROPERTY(.name = "remark-20-after", .result = "remark-20",
                .statement = "linear convergence and reliability bound the sum of all steps", .cases = 500) {
  Run run = draw_path(c, c.size(1, 10));
  const Rational C_rel = c.note("C_rel", Rational(c.integer(1, 16), 4));
  const Rational q = c.note("q", Rational(c.integer(1, 15), 16));
  // Reliable estimators, and the least C with which they converge linearly.
  Sequence weighted;
  Rational power = 1;
  for (const Rational& error2 : run.error2) {
    const Rational slack = error2 == 0 || c.boolean() ? Rational(c.integer(1, 8), 64) : Rational(0);
    run.eta2.push_back(error2 / (C_rel * C_rel) + slack);
    weighted.push_back(run.eta2.back() / power);
    power *= q;
  }
  c.note("eta^2", run.eta2);
  const Rational C = c.note("C", ref::observed_quasi_monotonicity(weighted));
  const Index l = c.note("l", c.integer(0, std::ssize(run.step2) - 1));
  const Sides<Rational> sum = reference::remark_20(run, C_rel, C, q, l);
  claim(c, "triangle", ref::steps_by_estimators(run, C_rel, l));
  claim(c, "sum", sum);
  const Sides<double> mine = fast::remark_20(rounded(run), static_cast<double>(C_rel), static_cast<double>(C),
                                             static_cast<double>(q), l);
  claim_digits(c, "fast", mine.right, to_real(sum.right), 10);
}

INFSUP_EXAMPLE("remark-20") {
  s.say("Let a(u, v) = v^T M u on R^3, and let level k have the first k + 1 coordinates.");
  const RationalMatrix M = s.let("M", matrix_of({{1, 0, 0}, {0, Rational(1, 10), 1}, {0, 1, 0}}));
  const Run run = galerkin::run_of(coordinate_hierarchy(M, s.let("u", matrix_of({{0}, {0}, {1}}))));
  const Real step = sqrt(to_real(run.step2[0]));
  s.say("The printed bound fails, and the one with Cea's constant holds.");
  s.compare("|u_1 - u_0|", step, "2 |u - u_0|", 2 * sqrt(to_real(run.error2[0])));
  const Real gamma = ref::inf_sup(M, model::Blocks::scalar(3)).gamma;
  s.compare("|u_1 - u_0|", step, "2 (C_a/gamma) |u - u_0|",
            sqrt(ref::step_before_the_fact(run, ref::spectral_norm(M), gamma, 0, 0).right));
}

}  // namespace

}  // namespace infsup::props
