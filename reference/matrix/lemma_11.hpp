// Lemma 11. U(M) keeps the entries of M on and above the diagonal, and L(M) = M - U(M). For p = 2^j >= 2,
//   |U(M)|_p <= 2^(j-1) |M|_p,   and the same for L(M).
#pragma once

#include "reference/matrix/block_lu.hpp"
#include "reference/matrix/schatten.hpp"

namespace infsup::reference::detail {

// U_b(M): the blocks on and above the diagonal.
RationalMatrix upper_part(RationalMatrix M, const Blocks& blocks);
inline RationalMatrix upper_triangle(const RationalMatrix& M) { return M.triangularView<Eigen::Upper>(); }

// The step of the proof from p to 2p, for a truncation T of A. With P = T^T A:
struct DoublingStep {
  Sides<RationalMatrix> split;  // T^T T = U(P) + L(P^T)
  Sides<Real> triangle;         // |T|_2p^2 <= |U(P)|_p + |L(P^T)|_p
  Sides<Real> induction;        // |U(P)|_p + |L(P^T)|_p <= 2 (p/2) |P|_p
  Sides<Real> hoelder;          // |P|_p <= |T|_2p |A|_2p
};
DoublingStep doubling_step(const RationalMatrix& T, const RationalMatrix& A, int p);

}  // namespace infsup::reference::detail
