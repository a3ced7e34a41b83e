// Proposition 13: the growth of L and of the inverse of U.
#include "props/matrix/claims.hpp"
#include "reference/matrix/hilbert.hpp"

namespace infsup::props {
namespace {

namespace ref = reference::detail;

INFSUP_PROPERTY(.name = "proposition-13-start", .result = "proposition-13",
                .statement = "|I - A[j] A[j]^T| <= rho, and the Schatten norms of A_star^1",
                .false_variants = {"printed-one"}) {
  const ref::StableMatrix stable = draw_stable(c, draw_scalar_blocks(c, 7));
  const Index n = stable.blocks.order();
  claim(c, "contraction", ref::contraction(stable, c.note("j", c.integer(0, n - 1))));
  for (const int p : {2, 4}) {
    const Real identity = c.variant("printed-one") ? 1 : pow(Real(n), Real(1) / p);
    claim(c, "first-power", ref::first_power(stable.series(), p, identity));
  }
}

INFSUP_PROPERTY(.name = "proposition-13-series", .result = "proposition-13",
                .statement = "each step to |A_star^k| <= q^k n^(1/p)") {
  const ref::StableMatrix stable = draw_stable(c, draw_scalar_blocks(c, 6));
  const int k = c.note("k", c.integer(0, 3));
  const Index n = stable.blocks.order();
  claim_series_step(c, ref::series_step(stable, RationalMatrix::Identity(n, n), k));
}

INFSUP_PROPERTY(.name = "proposition-13-bound", .result = "proposition-13",
                .statement = "|L| + |U^-1| <= C_LU n^(1/p)",
                .false_variants = {"whole-matrix-only"}) {
  ref::StableMatrix stable = draw_stable(c, draw_scalar_blocks(c, 7));
  if (c.variant("whole-matrix-only"))
    stable.constants = ref::with_constants(stable.M, Blocks::of_sizes({stable.blocks.order()})).constants;
  const ref::Proposition13 result = ref::proposition_13_steps(stable);
  claim(c, "U-inverse", result.U_inverse);
  claim(c, "L-by-U", result.L_by_U);
  claim(c, "sum", result.sum);
}

// The two inequalities between scalars, up to C/gamma = 2^40, beyond what the matrices above reach.
INFSUP_PROPERTY(.name = "proposition-13-constants", .result = "proposition-13",
                .statement = "p > 2, rho^(1-t) K^t <= q < 1, and the series sums to c_U_inverse") {
  const Rational C = c.note("C", 1 + c.rational(0, 8));
  const Rational r = Rational(64 - c.integer(1, 63)) / 64;
  const Rational gamma = c.note("gamma", C * r / (std::int64_t{1} << c.integer(0, 34)));
  const ref::LuConstants k = ref::lu_constants(C, gamma);
  c.require("p > 2 and q < 1", k.p > 2 && k.q < 1);
  c.equal("1/p", 1 / k.p, (1 - k.t) / 2 + k.t / 4);
  c.equal("the geometric series", 2 * k.alpha * C / (1 - k.q), k.c_U_inverse);
  // In logarithms, since all three are close to 1.
  const auto log_of = [](const Rational& x) { return log1p(reference::to_real(x - 1)); };
  const Real t = reference::to_real(k.t);
  claim(c, "rate", Sides<Real>{t * log_of(k.K) - log_of(k.q), -(1 - t) / 2 * log_of(k.rho_squared)});
}

INFSUP_EXAMPLE("proposition-13") {
  const ref::StableMatrix stable =
      ref::with_constants(s.let("M", reference::modified_hilbert(3)), Blocks::scalar(3));
  s.let("C", stable.constants.C);
  s.let("gamma", stable.constants.gamma);
  s.let("p", reference::to_real(stable.constants.p));
  s.say("From k = 2 to 3, the Frobenius norm must fall and the norm for p = 4 may rise.");
  const ref::SeriesStep step = ref::series_step(stable, RationalMatrix::Identity(3, 3), 2);
  show_sides(s, "|A_star^3|_2", "rho |A_star^2|_2", step.decay);
  show_sides(s, "|A_star^3|_4", "K |A_star^2|_4", step.stability);
  show_sides(s, "|A_star^2|", "q^2 n^(1/p)", step.power);
  show_sides(s, "|L| + |U^-1|", "C_LU n^(1/p)", ref::proposition_13_steps(stable).sum);
}

}  // namespace
}  // namespace infsup::props
