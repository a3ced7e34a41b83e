// Block matrices, and their normalized factorization M = LU: L is block lower triangular with identity
// diagonal blocks, and U is block upper triangular. It exists, and is unique, if every leading block M[j] is
// regular.
#pragma once

#include "reference/linalg/linear_algebra.hpp"

namespace infsup::reference::detail {

using model::Blocks;

// The rows [row_begin, row_end) and the columns [column_begin, column_end) of A.
Matrix submatrix(const Matrix& A, Index row_begin, Index row_end, Index column_begin, Index column_end);
RationalMatrix submatrix(const RationalMatrix& A, Index row_begin, Index row_end, Index column_begin,
                         Index column_end);
// Writes `part` into A with its first entry at (row, column).
void place(Matrix& A, Index row, Index column, const Matrix& part);
void place(RationalMatrix& A, Index row, Index column, const RationalMatrix& part);

// M[j]
template <class Dense>
Dense leading_block(const Dense& M, const Blocks& blocks, Index j) {
  return submatrix(M, 0, blocks.end(j), 0, blocks.end(j));
}

// M(0:j, j)
template <class Dense>
Dense upper_block_column(const Dense& M, const Blocks& blocks, Index j) {
  return submatrix(M, 0, blocks.end(j), blocks.begin(j), blocks.end(j));
}

template <class Dense>
struct Factors {
  Dense L, U;
};

// Throws model::SingularBlock for the first singular M[j].
Factors<Matrix> block_lu(const Matrix& M, const Blocks& blocks);
Factors<RationalMatrix> block_lu(const RationalMatrix& M, const Blocks& blocks);

struct InfSup {
  Real gamma;   // the least singular value of any M[j]
  Index block;  // the first j that attains it
};
InfSup inf_sup(const Matrix& M, const Blocks& blocks);
InfSup inf_sup(const RationalMatrix& M, const Blocks& blocks);

}  // namespace infsup::reference::detail
