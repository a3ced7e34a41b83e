// Lemma 17. For m blocks,
//   |U_b(M)| <= (ceil(log2 m) + 1) |M|,
// because U_b(M) is a sum of that many matrices of norm at most |M|.
#pragma once

#include <bit>

#include "reference/matrix/lemma_11.hpp"

namespace infsup::reference::detail {

// ceil(log2 m) + 1
inline int piece_count(const Blocks& blocks) { return std::bit_width(blocks.count() - 1U) + 1; }

// Piece 0 is the block diagonal. Piece r > 0 cuts the blocks into groups of 2^r, and keeps the upper right
// quarter of each group.
std::vector<RationalMatrix> dyadic_pieces(const RationalMatrix& M, const Blocks& blocks);

}  // namespace infsup::reference::detail
