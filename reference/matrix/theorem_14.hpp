// Theorem 14. Under the hypotheses of Proposition 13,
//   |L| + |U| + |L^-1| + |U^-1| <= C_LU m^(1/p).
// The proof applies Proposition 13 to M^T = L~ U~ too, and bounds the block diagonal D of U. The paper has
// scalar blocks here; with the transposes below, each step holds for any blocks.
#pragma once

#include "reference/matrix/proposition_13.hpp"

namespace infsup::reference::detail {

RationalMatrix block_diagonal(const RationalMatrix& U, const Blocks& blocks);

// M(j,j) - M(j,0:j-1) M[j-1]^-1 M(0:j-1,j), the pivot. With `up_to` = j in place of j - 1 it is the
// formula that the sketch of Theorem 18 prints.
RationalMatrix schur_complement(const RationalMatrix& M, const Blocks& blocks, Index j, Index up_to);

struct FactorIdentities {
  Sides<RationalMatrix> product;       // L U = M
  Sides<RationalMatrix> U_shape;       // U_b(U) = U
  Sides<RationalMatrix> L_shape;       // U_b(L) = I
  Sides<RationalMatrix> U_transposed;  // U~ = D^T L^T
  Sides<RationalMatrix> L_transposed;  // L~ = U^T D^-T
  Sides<RationalMatrix> L_inverse;     // L^-1 = D U~^-T
  RationalMatrix D;
};
FactorIdentities factor_identities(const RationalMatrix& M, const Blocks& blocks);

struct Theorem14 {
  DecidedSides pivots;                     // |D| <= C + C^2/gamma
  Sides<Real> L_inverse_by_D;              // |L^-1| <= |D| |U~^-1|
  Sides<Real> U_by_L;                      // |U| <= C |L^-1|
  Sides<Real> L, U, L_inverse, U_inverse;  // each against its own constant times m^(1/p)
  Sides<Real> sum;                         // the statement
};
Theorem14 theorem_14_steps(const StableMatrix& stable);

}  // namespace infsup::reference::detail
