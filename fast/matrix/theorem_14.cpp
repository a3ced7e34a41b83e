#include "fast/matrix/theorem_14.hpp"

#include <cmath>

#include "fast/matrix/constants.hpp"
#include "fast/matrix/theorem_18.hpp"

namespace infsup::fast::detail {

NormPair theorem_14(const Dense& M, double C, double gamma) {
  const Blocks blocks = Blocks::scalar(M.rows());
  const auto [L, U, L_inverse, U_inverse] = factor_norms(block_lu(M, blocks), blocks);
  const LuBounds b = lu_bounds(C, gamma, M.rows());
  NormPair sides{L.value + U.value + L_inverse.value + U_inverse.value, 0};
  for (const double bound : {b.log10_L, b.log10_U, b.log10_L_inverse, b.log10_U_inverse})
    sides.right += std::pow(10, bound);
  return sides;
}

}  // namespace infsup::fast::detail
