#include "reference/matrix/block_lu.hpp"

namespace infsup::reference::detail {
namespace {

template <class Dense>
Dense copy_out(const Dense& A, Index row_begin, Index row_end, Index column_begin, Index column_end) {
  Dense part(row_end - row_begin, column_end - column_begin);
  for (Index j = 0; j < part.cols(); ++j) {
    for (Index i = 0; i < part.rows(); ++i) part(i, j) = A(row_begin + i, column_begin + j);
  }
  return part;
}

template <class Dense>
void copy_in(Dense& A, Index row, Index column, const Dense& part) {
  for (Index j = 0; j < part.cols(); ++j) {
    for (Index i = 0; i < part.rows(); ++i) A(row + i, column + j) = part(i, j);
  }
}

// Step j subtracts multiples of block row j from the rows below it. The multipliers are L(i, j).
template <class Dense>
Factors<Dense> eliminate_blocks(Dense L, Dense U, const Blocks& blocks) {
  const Index n = blocks.order();
  for (Index j = 0; j < blocks.count(); ++j) {
    const Index a = blocks.begin(j), b = blocks.end(j);
    const Dense pivot = submatrix(U, a, b, a, b), below = submatrix(U, b, n, a, b);
    const auto transposed = try_solve(transpose(pivot), transpose(below));
    if (!transposed) throw model::SingularBlock(blocks, j);
    const Dense multipliers = transpose(*transposed);
    place(L, b, a, multipliers);
    place(U, b, a, scaled(0, below));
    place(U, b, b, add(submatrix(U, b, n, b, n), product(multipliers, submatrix(U, a, b, b, n)), -1));
  }
  return {std::move(L), std::move(U)};
}

template <class Dense>
InfSup weakest_leading_block(const Dense& M, const Blocks& blocks) {
  InfSup weakest{0, 0};
  for (Index j = 0; j < blocks.count(); ++j) {
    const Real sigma = least_singular_value(leading_block(M, blocks, j));
    if (j == 0 || sigma < weakest.gamma) weakest = {sigma, j};
  }
  return weakest;
}

}  // namespace

Matrix submatrix(const Matrix& A, Index row_begin, Index row_end, Index column_begin, Index column_end) {
  return copy_out(A, row_begin, row_end, column_begin, column_end);
}
RationalMatrix submatrix(const RationalMatrix& A, Index row_begin, Index row_end, Index column_begin,
                         Index column_end) {
  return copy_out(A, row_begin, row_end, column_begin, column_end);
}
void place(Matrix& A, Index row, Index column, const Matrix& part) { copy_in(A, row, column, part); }
void place(RationalMatrix& A, Index row, Index column, const RationalMatrix& part) {
  copy_in(A, row, column, part);
}

Factors<Matrix> block_lu(const Matrix& M, const Blocks& blocks) {
  return eliminate_blocks(identity(blocks.order()), M, blocks);
}
Factors<RationalMatrix> block_lu(const RationalMatrix& M, const Blocks& blocks) {
  return eliminate_blocks(rational_identity(blocks.order()), M, blocks);
}

InfSup inf_sup(const Matrix& M, const Blocks& blocks) { return weakest_leading_block(M, blocks); }
InfSup inf_sup(const RationalMatrix& M, const Blocks& blocks) { return weakest_leading_block(M, blocks); }

}  // namespace infsup::reference::detail
