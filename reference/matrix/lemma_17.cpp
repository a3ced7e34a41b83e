#include "reference/matrix/lemma_17.hpp"

#include <bit>

namespace infsup::reference::detail {

namespace {

// ceil(log2 m) + 1
int piece_count(const Blocks& blocks) {
  int count = 1;
  for (Index group = 1; group < blocks.count(); group *= 2) ++count;
  return count;
}

}  // namespace

std::vector<RationalMatrix> dyadic_pieces(const RationalMatrix& M, const Blocks& blocks) {
  std::vector<RationalMatrix> pieces(piece_count(blocks), scaled(0, M));
  for (Index column = 0; column < M.cols(); ++column) {
    for (Index row = 0; row < M.rows(); ++row) {
      const unsigned i = blocks.block_of(row), j = blocks.block_of(column);
      // The highest bit in which i and j differ tells the smallest group that holds both.
      if (i <= j) pieces[std::bit_width(i ^ j)](row, column) = M(row, column);
    }
  }
  return pieces;
}

Sides<Real> lemma_17(const RationalMatrix& M, const Blocks& blocks) {
  return {spectral_norm(upper_part(M, blocks)), piece_count(blocks) * spectral_norm(M)};
}

}  // namespace infsup::reference::detail
