// Definition 8 without its basis. The block matrix M is the operator of a from X to Y*, its leading blocks
// are those of the levels, and the factors of M = LU are sums of projections. For a functional f, with
// f_k its restriction to Y_k, Q the prolongation of Y and G its Gram matrix:
//   U^-1 f = sum_k A_k^-1 (f_k - G_k Q_k G_{k-1}^-1 f_{k-1}),   L = M U^-1,
//   L^-1 f = sum_k G_k^-1 (f_k - A_k P_k A_{k-1}^-1 f_{k-1}),   U = L^-1 M.
#pragma once

#include "fast/galerkin/hierarchy.hpp"
#include "fast/galerkin/operator_norm.hpp"

namespace infsup::fast::detail::galerkin {

// |M[k]| and |M[k]^-1|
Estimate continuity(const Hierarchy& h, Index k);
Estimate inverse_norm(const Hierarchy& h, Index k);

// |M(i,j)| from below, by a few steps of the power method; 0 if it is below `floor`.
double block_norm(const Hierarchy& h, Index i, Index j, double floor);

enum class Factor { L, U, L_inverse, U_inverse };
Estimate factor_norm(const Hierarchy& h, Factor factor);

}  // namespace infsup::fast::detail::galerkin
