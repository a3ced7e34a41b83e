// Theorem 18. If |M| <= C and |M[j]^-1| <= 1/gamma for each of the m leading blocks, then M = LU in blocks,
// and
//   |L| + |U| + |L^-1| + |U^-1| <= C_LU m^(1/p),
// with p > 2 and C_LU from C and gamma alone: the sizes of the blocks play no part.
//
// The proof is that of Proposition 13 and Theorem 14 with the block norms of Lemma 15, and those files take
// any blocks. This one has the steps in which a block norm itself occurs.
#pragma once

#include "reference/matrix/theorem_14.hpp"

namespace infsup::reference::detail {

struct BlockNormStep {
  Sides<Real> decay;  // |||A_star^(k+1)|||_2 <= rho |||A_star^k|||_2
  Sides<Real> two;    // |||A_star^k|||_2 <= rho^k m^(1/2)
};
BlockNormStep block_norm_step(const StableMatrix& stable, int k);

}  // namespace infsup::reference::detail
