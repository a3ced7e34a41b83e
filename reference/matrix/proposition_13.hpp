// Proposition 13. If |M| <= C and every |M[j]^-1| <= 1/gamma, then M = LU with
//   |L| + |U^-1| <= C_LU m^(1/p)
// for some p > 2 and C_LU that depend on C and gamma alone. The paper has scalar blocks here, so m = n and X
// = I below. Theorem 18 repeats the steps for any blocks and any X of Lemma 15.
#pragma once

#include "reference/matrix/constants.hpp"
#include "reference/matrix/lemma_12.hpp"

namespace infsup::reference::detail {

// A matrix that meets these hypotheses.
struct StableMatrix {
  RationalMatrix M;
  Blocks blocks;
  LuConstants constants;

  Neumann series() const { return {M, constants.alpha, blocks}; }
};

// C and gamma are the best ones, rounded outwards to 8 bits and then verified exactly.
StableMatrix with_constants(const RationalMatrix& M, const Blocks& blocks);

// The contraction |I - A[j] A[j]^T| <= rho
DecidedSides contraction(const StableMatrix& stable, Index j);

// The step from k to k + 1, with Y_k = A_star^k X, Z_k = U_b(M^T A_star^k) X and W_k = U_b(M U_b(M^T
// A_star^k)) X.
struct SeriesStep {
  DecidedSides decay;         // |Y_(k+1)|_2 <= rho |Y_k|_2
  Sides<Real> triangle;       // |Y_(k+1)|_4 <= |Y_k|_4 + alpha |W_k|_4
  DecidedSides outer;         // |W_k|_4 <= 2 C |Z_k|_4
  DecidedSides inner;         // |Z_k|_4 <= 2 C |Y_k|_4
  DecidedSides stability;     // |Y_(k+1)|_4 <= K |Y_k|_4
  Sides<Real> interpolation;  // |Y_k| <= |Y_k|_2^(1-t) |Y_k|_4^t
  Sides<Real> rate;           // rho^(1-t) K^t <= q
  Sides<Real> power;          // |A_star^k| <= q^k m^(1/p)
  Sides<Real> term;           // |U_b(M^T A_star^k)| <= 2 C q^k m^(1/p)
};
SeriesStep series_step(const StableMatrix& stable, const RationalMatrix& X, int k);

// |A_star^1|_p <= |I|_p + (p/2)^2 |A| |A|_p for p = 2, 4 and scalar blocks. The paper prints 1 for |I|_p =
// n^(1/p).
Sides<Real> first_power(const Neumann& series, int p, const Real& norm_of_identity);

struct Proposition13 {
  Sides<Real> U_inverse;  // |U^-1| <= c_U_inverse m^(1/p)
  Sides<Real> L_by_U;     // |L| <= C |U^-1|
  Sides<Real> sum;        // the statement, with C_LU = c_L + c_U_inverse
};
Proposition13 proposition_13_steps(const StableMatrix& stable);

}  // namespace infsup::reference::detail
