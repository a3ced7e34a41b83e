#include "fast/matrix/lemma_15.hpp"

#include <cmath>

#include "fast/linalg/lanczos.hpp"

namespace infsup::fast::detail {

Dense times_block_columns(const Dense& A, const Column& x, const Blocks& blocks) {
  Dense AX = Dense::Zero(A.rows(), blocks.count());
  for (Index k = 0; k < blocks.order(); ++k) AX.col(blocks.block_of(k)) += x[k] * A.col(k);
  return AX;
}

NormPair block_norm(const Dense& A, const Blocks& blocks, double p) {
  const double norm = spectral_norm(A);
  if (p == spectral || norm == 0) return {norm, norm};
  // For p = 2 each column of X is best chosen on its own, as the first singular vector of A(:, j).
  Column x(blocks.order());
  double two_squared = 0, column_sum = 0;
  for (Index j = 0; j < blocks.count(); ++j) {
    const Dense part = A.middleCols(blocks.begin(j), blocks.size(j)) / norm;
    const Eigenpair top =
        largest_eigenpair(blocks.size(j), [&](Dense& X) { X = transposed_product(part, product(part, X)); });
    x.segment(blocks.begin(j), blocks.size(j)) = top.vector;
    two_squared += top.value;
    column_sum += std::pow(top.value, p / 2);
  }
  const double upper = norm * std::pow(p >= 2 ? two_squared : column_sum, 1 / p);
  if (p == 2) return {upper, upper};
  return {std::max(norm, schatten_norm(times_block_columns(A, x, blocks), p)),
          std::min(upper, schatten_norm(A, p))};
}

}  // namespace infsup::fast::detail
