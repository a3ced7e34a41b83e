// The normalized block factorization M = L U, in which L has identity diagonal blocks.
#pragma once

#include "fast/matrix/elimination.hpp"

namespace infsup::fast::detail {

struct BlockFactors {
  Dense L, U, L_inverse, U_inverse;
};

BlockFactors block_factors(Triangles triangles, const Blocks& blocks);

// Throws model::SingularBlock.
inline BlockFactors block_lu(const Dense& M, const Blocks& blocks) {
  return block_factors(triangular_factors(M, blocks), blocks);
}

}  // namespace infsup::fast::detail
