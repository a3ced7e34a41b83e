// Lemma 17. For m blocks,
//   |U_b(M)| <= (ceil(log2 m) + 1) |M|,
// because U_b(M) is a sum of that many matrices of norm at most |M| (eq:log2).
#pragma once

#include <vector>

#include "reference/matrix/lemma_11.hpp"

namespace infsup::reference::detail {

// Piece 0 is the block diagonal. Piece r > 0 cuts the blocks into groups of 2^r, and keeps the upper right
// quarter of each group.
std::vector<RationalMatrix> dyadic_pieces(const RationalMatrix& M, const Blocks& blocks);

Sides<Real> lemma_17(const RationalMatrix& M, const Blocks& blocks);

}  // namespace infsup::reference::detail
