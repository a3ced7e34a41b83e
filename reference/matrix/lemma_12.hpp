// Lemma 12, for blocks of any size. With A = sqrt(alpha) M and B_j = I - A[j] A[j]^T, let A_star^k be the
// block upper triangular matrix whose block column j is the last block column of B_j^k. Then A_star^0 = I and
//   A_star^k = A_star^(k-1) - U_b(A U_b(A^T A_star^(k-1)))
//   A_star^k(0:j, j) = B_j A_star^(k-1)(0:j, j)
// If every |B_j| < 1, then M = LU with U^-1 = alpha U_b(M^T sum_{k>=0} A_star^k).
// A occurs in pairs only, so all of this is rational in alpha.
#pragma once

#include "reference/matrix/lemma_11.hpp"

namespace infsup::reference::detail {

struct Neumann {
  RationalMatrix M;
  Rational alpha;
  Blocks blocks;

  RationalMatrix B(Index j) const;
  // By the definition.
  RationalMatrix A_star(int k) const;
  // U_b(M^T A_star^k), from A_star^k.
  RationalMatrix term(const RationalMatrix& A_star) const;
  // A_star^k from A_star^(k-1), by the two recurrences.
  RationalMatrix next(const RationalMatrix& A_star) const;
  RationalMatrix next_by_columns(const RationalMatrix& A_star) const;
  // The series for U^-1 before its k-th term, and the rest, whose block column j is M[j]^-1 A_star^k(0:j, j).
  RationalMatrix partial_sum(int k) const;
  RationalMatrix remainder(int k) const;
};

// Truncation commutes with leading blocks: (A U_b(B))(0:j, j) = (A[j] B[j])(0:j, j)
Sides<RationalMatrix> tricut(const RationalMatrix& A, const RationalMatrix& B, const Blocks& blocks, Index j);

}  // namespace infsup::reference::detail
