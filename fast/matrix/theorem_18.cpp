#include "fast/matrix/theorem_18.hpp"

#include <cmath>

#include "fast/linalg/lanczos.hpp"
#include "fast/linalg/threads.hpp"
#include "fast/matrix/constants.hpp"
#include "fast/paper.hpp"
#include "model/io/arguments.hpp"

namespace infsup::fast {

Sides<double> theorem_18(const Eigen::MatrixXd& M, const Blocks& blocks, double C, double gamma) {
  model::detail::Check("theorem_18").square(M).fits(M, blocks).stability(C, gamma);
  const auto [L, U, L_inverse, U_inverse] = detail::factor_norms(detail::block_lu(M, blocks), blocks);
  const detail::LuBounds b = detail::lu_bounds(C, gamma, blocks.count());
  Sides<double> sides{L.value + U.value + L_inverse.value + U_inverse.value, 0};
  for (const double bound : {b.log10_L, b.log10_U, b.log10_L_inverse, b.log10_U_inverse})
    sides.right += std::pow(10, bound);
  return sides;
}

namespace detail {

model::FactorNorms factor_norms(const BlockFactors& f, const Blocks& blocks) {
  const Shape shape_of_U = blocks.count() == blocks.order() ? Shape::upper : Shape::full;
  const Dense* const matrices[] = {&f.L, &f.U, &f.L_inverse, &f.U_inverse};
  double norms[4] = {};
  run_tasks(4, [&](Index i) {
    norms[i] = spectral_norm(*matrices[i], i % 2 == 0 ? Shape::unit_lower : shape_of_U);
  });
  return {{norms[0]}, {norms[1]}, {norms[2]}, {norms[3]}};
}

double pivot_norm(const Dense& U, const Blocks& blocks) {
  double largest = 0;
  for (Index j = 0; j < blocks.count(); ++j) {
    largest = std::max(
        largest, spectral_norm(U.block(blocks.begin(j), blocks.begin(j), blocks.size(j), blocks.size(j))));
  }
  return largest;
}

}  // namespace detail
}  // namespace infsup::fast
