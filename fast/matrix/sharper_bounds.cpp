// The bounds of the four factors by halving, and with the least exponent arccos(gamma/C)/pi.
#include <cmath>
#include <numbers>

#include "fast/galerkin/halving.hpp"
#include "fast/matrix/theorem_18.hpp"
#include "fast/paper.hpp"
#include "model/io/arguments.hpp"

namespace infsup::fast {
namespace {

// L = M U^-1 and U = L^-1 M, so the bounds of the inverses give the other two.
model::FourFactors<Sides<double>> from_inverses(const Eigen::MatrixXd& M, const Blocks& blocks, double C,
                                                double L_inverse, double U_inverse) {
  const model::FactorNorms norms = detail::factor_norms(detail::block_lu(M, blocks), blocks);
  return {{norms.L.value, C * U_inverse},
          {norms.U.value, C * L_inverse},
          {norms.L_inverse.value, L_inverse},
          {norms.U_inverse.value, U_inverse}};
}

}  // namespace

model::FourFactors<Sides<double>> factors_by_halving(const Eigen::MatrixXd& M, const Blocks& blocks, double C,
                                                     double gamma) {
  model::detail::Check("factors_by_halving").square(M).fits(M, blocks).stability(C, gamma);
  const double U_inverse = std::sqrt(detail::Halving(C, gamma).factor(blocks.count())) / gamma;
  return from_inverses(M, blocks, C, C * U_inverse, U_inverse);
}

model::FourFactors<Sides<double>> factors_sharp(const Eigen::MatrixXd& M, const Blocks& blocks, double C,
                                                double gamma) {
  const model::detail::Check check("factors_sharp");
  check.square(M).fits(M, blocks).stability(C, gamma).need(gamma < C, "gamma < C");
  constexpr double pi = std::numbers::pi;
  const double cosine = gamma / C, sine = detail::Halving(C, gamma).c;
  const double b = std::atan2(sine, cosine) / pi, half_less_b = std::atan2(cosine, sine) / pi;
  const double U_inverse =
      4 * std::sqrt(pi / (half_less_b * sine * cosine)) * std::pow(blocks.count(), b) / gamma;
  return from_inverses(M, blocks, C, C * (1 + C / gamma) * U_inverse, U_inverse);
}

}  // namespace infsup::fast
