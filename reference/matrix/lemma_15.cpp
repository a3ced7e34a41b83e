#include "reference/matrix/lemma_15.hpp"

#include <algorithm>

#include "model/io/arguments.hpp"

namespace infsup::reference {

model::Lemma15<Real> lemma_15(const Matrix& A, const Matrix& B, const Vector& x, const Blocks& blocks,
                              const Real& p) {
  const model::detail::Check check("lemma_15");
  check.square(A).square(B).fits(A, blocks).fits(B, blocks).fits(x, blocks).need(p >= 1, "p >= 1");
  const Matrix X = detail::unit_block_columns(x, blocks);
  std::vector<Matrix> leading(blocks.count());
  for (Index j = 0; j < blocks.count(); ++j) leading[j] = detail::leading_block(B, blocks, j);
  return {detail::lemma_15_i(A, B, X, p), detail::lemma_15_ii(A, x, blocks, p),
          detail::lemma_15_iii(A, X, p), detail::lemma_15_iv(A, leading, blocks)};
}

namespace detail {

namespace {

// The sum of the |A(:, j)|^p.
Real sum_over_block_columns(const Matrix& A, const Blocks& blocks, const Real& p) {
  Real sum = 0;
  for (Index j = 0; j < blocks.count(); ++j)
    sum += pow(spectral_norm(A.middleCols(blocks.begin(j), blocks.size(j))), p);
  return sum;
}

}  // namespace

RationalMatrix block_columns(const RationalVector& x, const Blocks& blocks) {
  RationalMatrix X(blocks.order(), blocks.count());
  for (Index i = 0; i < x.size(); ++i) X(i, blocks.block_of(i)) = x(i);
  return X;
}

Matrix unit_block_columns(const Vector& x, const Blocks& blocks) {
  Matrix X(blocks.order(), blocks.count());
  for (Index i = 0; i < x.size(); ++i) X(i, blocks.block_of(i)) = x(i);
  for (Index j = 0; j < blocks.count(); ++j) X.col(j).normalize();
  return X;
}

Real block_two_norm(const Matrix& A, const Blocks& blocks) {
  return sqrt(sum_over_block_columns(A, blocks, 2));
}

Matrix two_norm_maximizer(const Matrix& A, const Blocks& blocks) {
  Vector x(blocks.order());
  for (Index j = 0; j < blocks.count(); ++j) {
    const Matrix part = A.middleCols(blocks.begin(j), blocks.size(j));
    const Matrix Q = symmetric_eigensystem(part.transpose() * part).vectors;
    for (Index i = 0; i < Q.rows(); ++i) x(blocks.begin(j) + i) = Q(i, Q.cols() - 1);
  }
  return unit_block_columns(x, blocks);
}

// |A X|_p^p is at most |A X|_2^2 |A X|^(p-2) for p >= 2, and at most the sum over the columns for p <= 2.
// By Hoelder it is also at most |A|_p^p.
Enclosure block_norm(const Matrix& A, const Blocks& blocks, const Real& p) {
  const Real norm = spectral_norm(A);
  if (isinf(p)) return {norm, norm};
  const Real power =
      p < 2 ? sum_over_block_columns(A, blocks, p) : sum_over_block_columns(A, blocks, 2) * pow(norm, p - 2);
  const Real attained = schatten_norm(A * two_norm_maximizer(A, blocks), p);
  return {std::max(norm, attained), std::min(pow(power, 1 / p), schatten_norm(A, p))};
}

Sides<Real> lemma_15_i(const Matrix& A, const Matrix& B, const Matrix& X, const Real& p) {
  return hoelder(A, spectral(), B * X, p);
}

Sides<Real> lemma_15_ii(const Matrix& A, const Vector& x, const Blocks& blocks, const Real& p) {
  const Vector Ax = A * x;
  return {Ax.norm(), schatten_norm(A * unit_block_columns(x, blocks), p) * x.norm()};
}

Sides<Real> lemma_15_iii(const Matrix& A, const Matrix& X, const Real& p) {
  return {schatten_norm(A * X, p), pow(Real(X.cols()), 1 / p) * spectral_norm(A)};
}

Sides<Real> lemma_15_iv(const Matrix& A, const std::vector<Matrix>& B, const Blocks& blocks) {
  Matrix C = Matrix::Zero(A.rows(), A.cols());
  Real largest = 0;
  for (Index j = 0; j < blocks.count(); ++j) {
    C.block(0, blocks.begin(j), blocks.end(j), blocks.size(j)) = B[j] * upper_block_column(A, blocks, j);
    largest = std::max(largest, spectral_norm(B[j]));
  }
  return {block_two_norm(C, blocks), largest * block_two_norm(A, blocks)};
}

}  // namespace detail
}  // namespace infsup::reference
