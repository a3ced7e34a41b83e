// Block matrices, and their normalized factorization M = LU: L is block lower triangular with identity
// diagonal blocks, and U is block upper triangular. It exists, and is unique, if every leading block M[j] is
// regular.
#pragma once

#include "reference/linalg/linear_algebra.hpp"
#include "reference/paper.hpp"

namespace infsup::reference::detail {

// M[j]
template <class Dense>
Dense leading_block(const Dense& M, const Blocks& blocks, Index j) {
  return M.topLeftCorner(blocks.end(j), blocks.end(j));
}

// M(0:j, j)
template <class Dense>
Dense upper_block_column(const Dense& M, const Blocks& blocks, Index j) {
  return M.block(0, blocks.begin(j), blocks.end(j), blocks.size(j));
}

template <class Dense>
struct Factors {
  Dense L, U;
};

// Throws model::SingularBlock for the first singular M[j]. Dense is Matrix or RationalMatrix.
template <class Dense>
Factors<Dense> block_lu(const Dense& M, const Blocks& blocks);

struct InfSup {
  Real gamma;   // the least singular value of any M[j]
  Index block;  // the first j that attains it
};
template <class Dense>
InfSup inf_sup(const Dense& M, const Blocks& blocks);

}  // namespace infsup::reference::detail
