// With P M = L' U' and the block diagonal F = P^T diag(L'), the block factors are L = P^T L' F^-1 and U = F
// U'.
#include "fast/matrix/block_lu.hpp"

namespace infsup::fast::detail {

BlockFactors block_factors(Triangles t, const Blocks& blocks) {
  const Index n = blocks.order();
  for (Index j = 0; j < blocks.count(); ++j) {
    const Index a = blocks.begin(j), b = blocks.end(j), size = b - a;
    if (size == 1) continue;
    Dense F(size, size), F_inverse(size, size), left(size, a);
    for (Index i = 0; i < size; ++i) {
      const Index row = t.rows[a + i] - a;
      F.row(row) = t.L.block(a + i, a, 1, size);
      F_inverse.col(row) = t.L_inverse.block(a, a + i, size, 1);
      left.row(row) = t.L.block(a + i, 0, 1, a);
    }
    t.L.block(a, 0, size, a) = left;
    t.L.block(b, a, n - b, size) = product(t.L.block(b, a, n - b, size), F_inverse);
    t.U.block(a, a, size, n - a) = product(F, t.U.block(a, a, size, n - a));
    t.U_inverse.block(0, a, b, size) = product(t.U_inverse.block(0, a, b, size), F_inverse);
    t.L_inverse.block(a, 0, size, a) = product(F, t.L_inverse.block(a, 0, size, a));
    const Dense below = t.L_inverse.block(b, a, n - b, size);
    for (Index i = 0; i < size; ++i) t.L_inverse.block(b, t.rows[a + i], n - b, 1) = below.col(i);
    t.L.block(a, a, size, size).setIdentity();
    t.L_inverse.block(a, a, size, size).setIdentity();
  }
  return {std::move(t.L), std::move(t.U), std::move(t.L_inverse), std::move(t.U_inverse)};
}

}  // namespace infsup::fast::detail
