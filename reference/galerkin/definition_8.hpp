// Definition 8. B_0 is an orthonormal basis of X_0, and B_j one of the orthogonal complement of X_{j-1} in
// X_j; likewise for Y. With the functions of all B_j in their order,
//   M_rt = a(w_t^X, w_r^Y),   F_r = f(w_r^Y),   n_{j+1} = dim X_j.
// Then |M| <= C_a and |M[k]^-1| <= 1/gamma (eq:Mnorm), and M[k] lambda(k) = F[k] gives u_k (eq:l2sol).
#pragma once

#include "reference/galerkin/hierarchy.hpp"

namespace infsup::reference::detail::galerkin {

// The functions w are the columns.
Matrix hierarchical_basis(const Spaces<Matrix>& spaces);

struct BlockSystem {
  Matrix W_X, W_Y;
  Matrix M, F;
  Blocks blocks;  // a level that adds no function has no block
};

BlockSystem definition_8(const Hierarchy<Matrix>& h);

// lambda(k), extended by zeros.
template <class Dense>
Dense coefficients(const Dense& M, const Dense& F, const Blocks& blocks, Index k) {
  Dense lambda = scaled(0, F);
  place(lambda, 0, 0, solve(leading_block(M, blocks, k), submatrix(F, 0, blocks.end(k), 0, 1)));
  return lambda;
}

}  // namespace infsup::reference::detail::galerkin
