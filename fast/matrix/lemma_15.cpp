#include "fast/matrix/lemma_15.hpp"

#include <cmath>

#include "fast/linalg/lanczos.hpp"
#include "model/io/arguments.hpp"

namespace infsup::fast {

model::Lemma15<double> lemma_15(const Eigen::MatrixXd& A, const Eigen::MatrixXd& B, const Eigen::VectorXd& x,
                                const Blocks& blocks, double p) {
  using namespace detail;
  const model::detail::Check check("lemma_15");
  check.square(A).square(B).fits(A, blocks).fits(B, blocks).fits(x, blocks).need(p >= 1, "p >= 1");
  Column unit = x;
  Dense C = Dense::Zero(A.rows(), A.cols());
  for (Index j = 0; j < blocks.count(); ++j) {
    const Index a = blocks.begin(j), b = blocks.end(j);
    if (const double length = spectral_norm(x.segment(a, b - a)); length > 0)
      unit.segment(a, b - a) /= length;
    C.block(0, a, b, b - a) = product(B.block(0, 0, b, b), A.block(0, a, b, b - a));
  }
  const double AX = schatten_norm(times_block_columns(A, unit, blocks), p);
  return {hoelder(A, INFINITY, times_block_columns(B, unit, blocks), p),
          {spectral_norm(product(A, x)), AX * spectral_norm(x)},
          {AX, std::pow(blocks.count(), 1 / p) * spectral_norm(A)},
          {block_norm(C, blocks, 2).right, spectral_norm(B) * block_norm(A, blocks, 2).right}};
}

namespace detail {

Dense times_block_columns(const Dense& A, const Column& x, const Blocks& blocks) {
  Dense AX = Dense::Zero(A.rows(), blocks.count());
  for (Index k = 0; k < blocks.order(); ++k) AX.col(blocks.block_of(k)) += x[k] * A.col(k);
  return AX;
}

Sides<double> block_norm(const Dense& A, const Blocks& blocks, double p) {
  const double norm = spectral_norm(A);
  if (std::isinf(p) || norm == 0) return {norm, norm};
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

}  // namespace detail
}  // namespace infsup::fast
