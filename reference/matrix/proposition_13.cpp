#include "reference/matrix/proposition_13.hpp"

#include "model/io/arguments.hpp"

namespace infsup::reference {

Sides<Real> proposition_13(const RationalMatrix& M, const Rational& C, const Rational& gamma) {
  model::detail::Check("proposition_13").square(M).stability(C, gamma);
  return detail::proposition_13_steps({M, Blocks::scalar(M.rows()), detail::lu_constants(C, gamma)}).sum;
}

model::StabilityConstants<Rational> stability_constants(const RationalMatrix& M, const Blocks& blocks) {
  model::detail::Check("stability_constants").square(M).fits(M, blocks);
  detail::block_lu(M, blocks);  // names a singular block
  const detail::LuConstants constants = detail::with_constants(M, blocks).constants;
  return {constants.C, constants.gamma};
}

namespace detail {

namespace {

// The least number of 8 bits that |A| does not exceed.
Rational norm_rounded_up(const RationalMatrix& A) {
  int exponent = 0;
  const Real fraction = frexp(spectral_norm(A), &exponent);
  const Rational step = to_rational(ldexp(Real(1), exponent - 8));
  Rational bound = to_rational(floor(256 * fraction)) * step;
  while (!has_norm_at_most(A, bound * bound)) bound += step;
  return bound;
}

}  // namespace

StableMatrix with_constants(const RationalMatrix& M, const Blocks& blocks) {
  Rational inverse_bound = 0;
  for (Index j = blocks.count() - 1; j >= 0; --j) {
    const RationalMatrix X_j = leading_block(M, blocks, j).inverse();
    if (!has_norm_at_most(X_j, inverse_bound * inverse_bound)) inverse_bound = norm_rounded_up(X_j);
  }
  return {M, blocks, lu_constants(norm_rounded_up(M), 1 / inverse_bound)};
}

DecidedSides contraction(const StableMatrix& stable, Index j) {
  return bound_norm(stable.series().B(j), stable.constants.rho_squared);
}

SeriesStep series_step(const StableMatrix& stable, const RationalMatrix& X, int k) {
  const LuConstants& c = stable.constants;
  const Neumann series = stable.series();
  RationalMatrix A_star = series.A_star(0);
  for (int i = 0; i < k; ++i) A_star = series.next(A_star);
  const RationalMatrix term = series.term(A_star);
  const RationalMatrix Y = A_star * X, Z = term * X;
  const RationalMatrix W = upper_part(stable.M * term, stable.blocks) * X;
  const RationalMatrix Y_next = Y - c.alpha * W;

  const Real t = to_real(c.t), q = to_real(c.q), Y_4 = even_norm(Y, 4);
  const Real bound = pow(q, k) * growth(c, stable.blocks.count());
  return {.decay = compare_norms(Y_next, c.rho_squared, Y, 2),
          .triangle = {even_norm(Y_next, 4), Y_4 + to_real(c.alpha) * even_norm(W, 4)},
          .outer = compare_norms(W, 4 * c.C * c.C, Z, 4),
          .inner = compare_norms(Z, 4 * c.C * c.C, Y, 4),
          .stability = compare_norms(Y_next, c.K * c.K, Y, 4),
          .interpolation = {spectral_norm(Y), pow(even_norm(Y, 2), 1 - t) * pow(Y_4, t)},
          .rate = {pow(to_real(c.rho_squared), (1 - t) / 2) * pow(to_real(c.K), t), q},
          .power = {spectral_norm(A_star), bound},
          .term = {spectral_norm(term), 2 * to_real(c.C) * bound}};
}

Sides<Real> first_power(const Neumann& series, int p, const Real& norm_of_identity) {
  const Real products = to_real(series.alpha) * spectral_norm(series.M) * even_norm(series.M, p);
  return {even_norm(series.A_star(1), p), norm_of_identity + products * p * p / 4};
}

Proposition13 proposition_13_steps(const StableMatrix& stable) {
  const LuConstants& c = stable.constants;
  const auto [L, U] = block_lu(stable.M, stable.blocks);
  const Real L_norm = spectral_norm(L), U_inverse_norm = spectral_norm(U.inverse());
  const Real m_to_p = growth(c, stable.blocks.count());
  return {.U_inverse = {U_inverse_norm, to_real(c.c_U_inverse) * m_to_p},
          .L_by_U = {L_norm, to_real(c.C) * U_inverse_norm},
          .sum = {L_norm + U_inverse_norm, to_real(c.c_L + c.c_U_inverse) * m_to_p}};
}

}  // namespace detail
}  // namespace infsup::reference
