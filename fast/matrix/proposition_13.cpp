// Proposition 13: |L| + |U^-1| <= C_LU n^(1/p) with p > 2.
#include <cmath>

#include "fast/linalg/lanczos.hpp"
#include "fast/matrix/block_lu.hpp"
#include "fast/matrix/constants.hpp"
#include "fast/matrix/inf_sup.hpp"
#include "fast/paper.hpp"
#include "model/io/arguments.hpp"

namespace infsup::fast {

Sides<double> proposition_13(const Eigen::MatrixXd& M, double C, double gamma) {
  using namespace detail;
  model::detail::Check("proposition_13").square(M).stability(C, gamma);
  const BlockFactors f = block_lu(M, Blocks::scalar(M.rows()));
  const LuBounds b = lu_bounds(C, gamma, M.rows());
  return {spectral_norm(f.L, Shape::unit_lower) + spectral_norm(f.U_inverse, Shape::upper),
          std::pow(10, b.log10_L) + std::pow(10, b.log10_U_inverse)};
}

model::StabilityConstants<double> stability_constants(const Eigen::MatrixXd& M, const Blocks& blocks) {
  model::detail::Check("stability_constants").square(M).fits(M, blocks);
  const double C = detail::spectral_norm(M);
  return {C, std::min(C, detail::inf_sup(M, blocks).gamma)};
}

}  // namespace infsup::fast
