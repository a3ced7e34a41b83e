// Lemma 15. D_b holds the n by m matrices X whose column j vanishes outside block j. The block norm |||A|||_p
// is the supremum of |A X|_p over the X in D_b with |X| <= 1, that is, with columns of length at most 1. Then
//   (i)    |||A B|||_p <= |A| |||B|||_p
//   (ii)   |A| <= |||A|||_p, with equality for p = infinity
//   (iii)  |||A|||_p <= m^(1/p) |A|
//   (iv)   |||C|||_2 <= max_j |B_j| |||A|||_2   for the block upper triangular C(0:j, j) = B_j A(0:j, j).
#pragma once

#include <vector>

#include "reference/matrix/block_lu.hpp"
#include "reference/matrix/schatten.hpp"

namespace infsup::reference::detail {

// The X in D_b whose columns add up to x, and the one whose columns are those, scaled to length 1 or 0.
RationalMatrix block_columns(const RationalVector& x, const Blocks& blocks);
Matrix unit_block_columns(const Vector& x, const Blocks& blocks);

// The bounds agree for p = 2 and p = infinity. The upper one is never a sampled value.
struct Enclosure {
  Real lower, upper;
};
Enclosure block_norm(const Matrix& A, const Blocks& blocks, const Real& p);
// |||A|||_2^2 is the sum of the |A(:, j)|^2, since each column of X can be chosen on its own.
Real block_two_norm(const Matrix& A, const Blocks& blocks);
// An X that attains it.
Matrix two_norm_maximizer(const Matrix& A, const Blocks& blocks);

// For one X, or in (ii) one vector x, as reference/paper.hpp states them. The supremum gives the lemma.
Sides<Real> lemma_15_i(const Matrix& A, const Matrix& B, const Matrix& X, const Real& p);
Sides<Real> lemma_15_ii(const Matrix& A, const Vector& x, const Blocks& blocks, const Real& p);
Sides<Real> lemma_15_iii(const Matrix& A, const Matrix& X, const Real& p);
// With the closed form of both norms.
Sides<Real> lemma_15_iv(const Matrix& A, const std::vector<Matrix>& B, const Blocks& blocks);

}  // namespace infsup::reference::detail
