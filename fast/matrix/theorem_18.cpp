#include "fast/matrix/theorem_18.hpp"

#include "fast/linalg/lanczos.hpp"
#include "fast/linalg/threads.hpp"

namespace infsup::fast::detail {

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

}  // namespace infsup::fast::detail
