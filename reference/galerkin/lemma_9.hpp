// Lemma 9. If the matrix of Definition 8 for the levels l to l + N + 1 has the block factorization M = LU,
// then quasi-orthogonality holds:
//   sum_{k=l}^{l+N} |u_{k+1} - u_k|^2 <= (C_a/gamma)^2 |U|^2 max_{k>=1} |U^-1(:,k)|^2 |u - u_l|^2.
// The proof rests on one identity: U lambda(k) is U lambda(N+1), cut off after block k.
#pragma once

#include "reference/galerkin/definition_8.hpp"

namespace infsup::reference::detail::galerkin {

Sides<RationalMatrix> only_one(const RationalMatrix& M, const RationalMatrix& F, const Blocks& blocks,
                               Index k);

// |U^-1(:,k)| for every block k.
std::vector<Real> column_norms(const Matrix& U, const Blocks& blocks);

// All squared, with y = U lambda(N+1) and c = max_{k>=1} |U^-1(:,k)|.
struct Lemma9 {
  std::vector<Sides<Real>> steps;  // |u_{k+1} - u_k| <= |U^-1(:,k+1)| |y(k+1)|
  Sides<Real> columns;             // their sum <= c^2 |y(1:N+1)|^2
  Sides<Real> factor;              // |y(1:N+1)| <= |U| |u_{l+N+1} - u_l|
  Sides<Real> projection;          // |u_{l+N+1} - u_l| <= (C_a/gamma) |u - u_l|
  Sides<Real> sum;
};

// `error2` is |u - u_l|^2.
Lemma9 lemma_9_steps(const BlockSystem& system, const Real& error2, const Real& C_a, const Real& gamma);

// The supremum over all loads of sum_k |u_{k+1} - u_k|^2 / |u_{l+N+1} - u_l|^2; 0 for a single block.
Real worst_case(const Matrix& U, const Blocks& blocks);

}  // namespace infsup::reference::detail::galerkin
