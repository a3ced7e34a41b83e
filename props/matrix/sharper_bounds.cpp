// The bounds of the factors by halving and with the least exponent, and the Cauchy matrices that attain it.
#include <fmt/core.h>

#include <algorithm>

#include "fast/linalg/lanczos.hpp"
#include "props/convergence/rates.hpp"
#include "props/matrix/claims.hpp"

namespace infsup::props {
namespace {

namespace ref = reference::detail;
using reference::to_real;

Rational draw_cauchy_exponent(Case& c) { return c.note("b", Rational(c.integer(1, 31), 64)); }

// The identity plus a skew matrix, a rotation, a Cauchy matrix or its transpose: the factors of these are
// large for their C/gamma. Any matrix may be added, so that a search can leave these families.
RationalMatrix draw_nearly_extreme(Case& c, Index n) {
  RationalMatrix M = RationalMatrix::Identity(n, n);
  if (const int family = c.one_of({0, 1, 1, 2, 3}); family < 2) {
    const Rational size = Rational(4) / (1 << c.integer(0, 8));
    const int hilbert = c.integer(-1, 1);  // plus or minus Hilbert's 1/(i - j), or neither
    const Rational noise = hilbert == 0 ? Rational(1) : Rational(1, 8);
    for (Index i = 0; i < n; ++i) {
      for (Index j = 0; j < i; ++j) {
        M(i, j) = size * (Rational(hilbert) / (i - j) + noise * c.rational(-1, 1, 64));
        M(j, i) = -M(i, j);
      }
    }
    if (family == 1) M = RationalMatrix(M.transpose().lu().solve(M));  // the Cayley transform
  } else {
    M = reference::cauchy_matrix(n, draw_cauchy_exponent(c));
    if (family == 3) M = RationalMatrix(M.transpose());
  }
  const Rational size = c.boolean() ? Rational(1) / (1 << c.integer(0, 8)) : Rational(0);
  for (Index k = 0; k < M.size(); ++k) M(k) += size * c.rational(-1, 1, 64);
  return c.note("M", M);
}

struct Measured {
  Blocks blocks;
  RationalMatrix M;
  Real C, gamma;  // the best ones
};

Measured draw_measured(Case& c, int largest) {
  const Blocks blocks = draw_blocks(c, largest);
  const RationalMatrix M =
      c.integer(0, 2) == 2 ? draw_regular(c, blocks) : draw_nearly_extreme(c, blocks.order());
  const Real gamma = c.note("gamma", ref::inf_sup(M, blocks).gamma);
  c.assume(gamma > 0);
  return {blocks, M, c.note("C", ref::spectral_norm(M)), gamma};
}

// The four inequalities, and both sides of each from `fast`.
void claim_factors(Case& c, const model::FourFactors<Sides<Real>>& sides, const auto& fast_bounds,
                   const Measured& measured) {
  claim(c, "L", sides.L);
  claim(c, "U", sides.U);
  claim(c, "L-inverse", sides.L_inverse);
  claim(c, "U-inverse", sides.U_inverse);
  // Rounding M changes a factor, relative to its norm, by about u n |L| |U| times the norms of the inverses.
  const Index n = measured.blocks.order();
  const auto condition =
      static_cast<double>(sides.L.left * sides.L_inverse.left * sides.U.left * sides.U_inverse.left);
  if (condition > 1e10) return;
  const model::FourFactors<Sides<double>> mine = fast_bounds(Eigen::MatrixXd(measured.M.cast<double>()));
  for (const auto& [rounded, exact] : {std::pair{mine.L, sides.L},
                                       {mine.U, sides.U},
                                       {mine.L_inverse, sides.L_inverse},
                                       {mine.U_inverse, sides.U_inverse}}) {
    claim_digits(c, "fast norm", rounded.left, exact.left,
                 16 * n * n * condition + fast::detail::lanczos_tolerance / unit_roundoff);
    claim_digits(c, "fast bound", rounded.right, exact.right, 32);
  }
}

INFSUP_PROPERTY(.name = "halving-factors", .result = "halving",
                .statement = "|L|, |L^-1| <= K g, |U| <= C K g and |U^-1| <= g/gamma, with g = sqrt(h(m))",
                .cases = 60, .false_variants = {"no-halving"}) {
  const Measured m = draw_measured(c, 7);
  const Rational C = rounded_up(m.C), gamma = rounded_down(m.gamma);
  const auto sides = reference::factors_by_halving(m.M, m.blocks, C, gamma);
  if (c.variant("no-halving")) return c.at_most("U-inverse", sides.U_inverse.left, 1 / to_real(gamma));
  const auto mine = [&](const Eigen::MatrixXd& M) {
    return fast::factors_by_halving(M, m.blocks, static_cast<double>(C), static_cast<double>(gamma));
  };
  claim_factors(c, sides, mine, m);
}

INFSUP_PROPERTY(.name = "sharp-exponent-factors", .result = "sharp-exponent",
                .statement = "each factor is at most its constant times m^b, with b = arccos(gamma/C)/pi",
                .cases = 60, .false_variants = {"bounded"}) {
  const Measured m = draw_measured(c, 7);
  const Rational C = rounded_up(m.C * (1 + 0x1p-20)), gamma = rounded_down(m.gamma);
  const auto sides = reference::factors_sharp(m.M, m.blocks, C, gamma);
  if (c.variant("bounded")) return c.at_most("U-inverse", sides.U_inverse.left, 1 / to_real(gamma));
  const auto mine = [&](const Eigen::MatrixXd& M) {
    return fast::factors_sharp(M, m.blocks, static_cast<double>(C), static_cast<double>(gamma));
  };
  claim_factors(c, sides, mine, m);
}

// In exponents, so that the search is not drawn to the identity, where both norms are 1.
INFSUP_PROPERTY(.name = "sharp-exponent-conjecture", .result = "sharp-exponent",
                .statement = "conjectured, not proved: gamma |U^-1| <= (30 m)^b, with b = arccos(gamma/C)/pi",
                .cases = 60, .false_variants = {"factor-3"}) {
  const auto [blocks, M, C, gamma] = draw_measured(c, 8);
  const Real U_inverse = ref::spectral_norm(ref::block_lu(M, blocks).U.inverse());
  const Real b = acos(std::min(Real(1), gamma / C)) / reference::pi();
  const int factor = c.variant("factor-3") ? 3 : 30;
  c.at_most("exponent", log(gamma * U_inverse) / log(Real(factor * blocks.count())), b, C / gamma);
}

INFSUP_PROPERTY(.name = "sharp-exponent-cauchy", .result = "sharp-exponent",
                .statement = "the Cauchy matrix is stable, has the closed forms, and |L^-1| >= n^b/(1 + b)",
                .cases = 40, .false_variants = {"transposed"}) {
  const Index n = c.note("n", draw_order(c, 10));
  const Rational b = draw_cauchy_exponent(c);
  RationalMatrix M = reference::cauchy_matrix(n, b);
  if (c.variant("transposed")) M = RationalMatrix(M.transpose());
  const auto closed = reference::cauchy_factors(n, b);
  const auto [L, U] = ref::block_lu(M, Blocks::scalar(n));
  c.equal("L", closed.L, L);
  c.equal("U", closed.U, U);
  c.equal("the inverse of L", closed.L_inverse * L, RationalMatrix::Identity(n, n));
  c.equal("the inverse of U", closed.U_inverse * U, RationalMatrix::Identity(n, n));

  const Real angle = reference::pi() * to_real(b), C = angle / sin(angle);
  c.at_most("continuity", ref::spectral_norm(M), C);
  c.at_most("inf-sup", C * cos(angle), ref::inf_sup(M, Blocks::scalar(n)).gamma);
  const Sides<Real> growth = reference::cauchy_growth(n, b);
  claim(c, "growth", growth);

  // Each entry is a product of fewer than 2 n quotients, with up to four roundings in each.
  const auto mine = fast::cauchy_factors(n, static_cast<double>(b));
  const Eigen::MatrixXd fast_M = fast::cauchy_matrix(n, static_cast<double>(b));
  for (Index k = 0; k < M.size(); ++k) {
    claim_digits(c, "fast M", fast_M(k), to_real(M(k)), 2);
    claim_digits(c, "fast L", mine.L(k), to_real(closed.L(k)), 8 * n);
    claim_digits(c, "fast U", mine.U(k), to_real(closed.U(k)), 8 * n);
    claim_digits(c, "fast L^-1", mine.L_inverse(k), to_real(closed.L_inverse(k)), 8 * n);
    claim_digits(c, "fast U^-1", mine.U_inverse(k), to_real(closed.U_inverse(k)), 8 * n);
  }
  const Sides<double> fast_growth = fast::cauchy_growth(n, static_cast<double>(b));
  claim_digits(c, "fast n^b/(1 + b)", fast_growth.left, growth.left, 4);
  claim_digits(c, "fast |L^-1|", fast_growth.right, growth.right,
               24 * n + fast::detail::lanczos_tolerance / unit_roundoff);
}

INFSUP_EXAMPLE("sharp-exponent") {
  const Rational b = s.let("b", Rational(1, 3));
  s.say("For this b the Cauchy matrix has C/gamma <= 2 at every order.");
  s.let("M", reference::cauchy_matrix(3, b));
  s.let("L^-1", reference::cauchy_factors(3, b).L_inverse);
  s.let("U", reference::cauchy_factors(3, b).U);
  s.say("Yet the inverse of L grows like the cube root of the order n.");
  for (const Index n : {1, 8, 27})
    show_sides(s, fmt::format("{}^b / (1 + b)", n), "|L^-1|", reference::cauchy_growth(n, b));
}

}  // namespace
}  // namespace infsup::props
