#include "fast/matrix/proposition_13.hpp"

#include <cmath>

#include "fast/linalg/lanczos.hpp"
#include "fast/matrix/block_lu.hpp"
#include "fast/matrix/constants.hpp"

namespace infsup::fast::detail {

NormPair proposition_13(const Dense& M, double C, double gamma) {
  const BlockFactors f = block_lu(M, Blocks::scalar(M.rows()));
  const LuBounds b = lu_bounds(C, gamma, M.rows());
  return {spectral_norm(f.L, Shape::unit_lower) + spectral_norm(f.U_inverse, Shape::upper),
          std::pow(10, b.log10_L) + std::pow(10, b.log10_U_inverse)};
}

}  // namespace infsup::fast::detail
