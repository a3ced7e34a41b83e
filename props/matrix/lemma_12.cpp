// Lemma 12: the matrices A_star^k and the series for the inverse of U.
#include "props/matrix/claims.hpp"

namespace infsup::props {
namespace {

namespace ref = reference::detail;

INFSUP_PROPERTY(.name = "lemma-12-recurrence", .result = "lemma-12",
                .statement = "A_star^k by its definition obeys both recurrences, and U_b respects M[j]",
                .false_variants = {"no-inner-truncation"}) {
  const Blocks blocks = draw_blocks(c, 7);
  const int k = c.note("k", c.integer(1, 3));
  const Rational alpha = c.note("alpha", 1 + c.rational(-1, 1, 8));
  const ref::Neumann series{draw_matrix(c, blocks.order()), alpha, blocks};
  const RationalMatrix before = series.A_star(k - 1), after = series.A_star(k);
  if (c.variant("no-inner-truncation")) {
    const RationalMatrix whole = series.M * series.M.transpose() * before;
    c.equal("without the inner U_b", before - alpha * ref::upper_part(whole, blocks), after);
  }
  c.equal("the recurrence", series.next(before), after);
  c.equal("the recurrence by columns", series.next_by_columns(before), after);
  const RationalMatrix B = draw_matrix(c, blocks.order(), "B");
  for (Index j = 0; j < blocks.count(); ++j)
    claim_identity(c, "truncated product", ref::tricut(series.M, B, blocks, j));
}

INFSUP_PROPERTY(.name = "lemma-12-series", .result = "lemma-12",
                .statement = "the series misses U^-1 by a known rest, which falls like rho^k",
                .false_variants = {"alpha-too-large"}) {
  const ref::StableMatrix stable = draw_stable(c, draw_blocks(c, 6));
  const ref::LuConstants& constants = stable.constants;
  const int k = c.note("k", c.integer(0, 3));
  ref::Neumann series = stable.series();
  if (c.variant("alpha-too-large")) series.alpha = 3 / (constants.C * constants.C);
  const RationalMatrix rest = series.remainder(k);
  const auto [sum, U_inverse] = reference::lemma_12(series.M, series.blocks, series.alpha, k);
  c.equal("the series and its rest", sum + rest, U_inverse);
  Rational factor_squared = 1 / (constants.gamma * constants.gamma);
  for (int i = 0; i < k; ++i) factor_squared *= constants.rho_squared;
  claim(c, "rest", ref::compare_norms(rest, factor_squared, series.A_star(0), 2));
}

INFSUP_EXAMPLE("lemma-12") {
  const RationalMatrix M = s.let("M", matrix_of({{1, 0.5}, {0.25, -1}}));
  const ref::Neumann series{M, s.let("alpha", Rational(1) / 2), Blocks::scalar(2)};
  s.let("A_star^2, by the definition", series.A_star(2));
  s.let("A_star^2, by the recurrence", series.next(series.A_star(1)));
  const auto [sum, U_inverse] = reference::lemma_12(M, series.blocks, series.alpha, 20);
  s.let("20 terms of the series", ref::real_matrix(sum));
  s.let("U^-1", U_inverse);
}

}  // namespace
}  // namespace infsup::props
