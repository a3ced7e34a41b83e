// Definition 8. B_0 is an orthonormal basis of X_0, and B_j one of the orthogonal complement of X_{j-1} in
// X_j; likewise for Y. With the functions of all B_j in their order,
//   M_rt = a(w_t^X, w_r^Y),   F_r = f(w_r^Y),   n_{j+1} = dim X_j.
// Then |M| <= C_a and |M[k]^-1| <= 1/gamma, and M[k] lambda(k) = F[k] gives u_k.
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

BlockSystem block_system(const Hierarchy<Matrix>& h);

// lambda(k), extended by zeros.
template <class Dense>
Dense coefficients(const Dense& M, const Dense& F, const Blocks& blocks, Index k) {
  Dense lambda = Dense::Zero(F.rows(), 1);
  const Dense F_k = F.topRows(blocks.end(k));
  lambda.topRows(blocks.end(k)) = Dense(leading_block(M, blocks, k).lu().solve(F_k));
  return lambda;
}

}  // namespace infsup::reference::detail::galerkin
