// Two bounds for the factors of Theorem 18 that are better than the paper's. With K = C/gamma,
//   by halving   |U^-1| <= g/gamma,   g = (1 + sqrt(1 - 1/K^2))^(ceil(log2 m)/2),
//   sharp        |U^-1| <= g/gamma,   g = C_sharp m^b,   b = arccos(1/K)/pi.
// The first has the small constant, and the second the least exponent.
#include "model/io/arguments.hpp"
#include "reference/galerkin/halving.hpp"
#include "reference/matrix/block_lu.hpp"

namespace infsup::reference {
namespace {

model::FourFactors<Sides<Real>> norms_against(const RationalMatrix& M, const Blocks& blocks,
                                              const model::FourFactors<Real>& bounds) {
  using detail::spectral_norm;
  const auto [L, U] = detail::block_lu(M, blocks);
  return {.L = {spectral_norm(L), bounds.L},
          .U = {spectral_norm(U), bounds.U},
          .L_inverse = {spectral_norm(L.inverse()), bounds.L_inverse},
          .U_inverse = {spectral_norm(U.inverse()), bounds.U_inverse}};
}

}  // namespace

model::FourFactors<Sides<Real>> factors_by_halving(const RationalMatrix& M, const Blocks& blocks,
                                                   const Rational& C, const Rational& gamma) {
  model::detail::Check("factors_by_halving").square(M).fits(M, blocks).stability(C, gamma);
  const Real K = to_real(C / gamma);
  const Real g = sqrt(detail::halving_factor(K, blocks.count()));
  return norms_against(
      M, blocks, {.L = K * g, .U = to_real(C) * K * g, .L_inverse = K * g, .U_inverse = g / to_real(gamma)});
}

model::FourFactors<Sides<Real>> factors_sharp(const RationalMatrix& M, const Blocks& blocks,
                                              const Rational& C, const Rational& gamma) {
  const model::detail::Check check("factors_sharp");
  check.square(M).fits(M, blocks).stability(C, gamma).need(gamma < C, "gamma < C");
  const Real b = acos(to_real(gamma / C)) / pi();
  const Real C_sharp = sqrt(16 * pi() / ((0.5 - b) * sin(pi() * b) * cos(pi() * b)));
  const Real bound = C_sharp * pow(Real(blocks.count()), b) / to_real(gamma);
  const Rational c_D = C + C * C / gamma;
  return norms_against(M, blocks,
                       {.L = to_real(C) * bound,
                        .U = to_real(C * c_D) * bound,
                        .L_inverse = to_real(c_D) * bound,
                        .U_inverse = bound});
}

}  // namespace infsup::reference
