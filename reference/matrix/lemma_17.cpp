#include "reference/matrix/lemma_17.hpp"

#include "model/io/arguments.hpp"

namespace infsup::reference {

Sides<Real> lemma_17(const RationalMatrix& M, const Blocks& blocks) {
  using namespace detail;
  model::detail::Check("lemma_17").square(M).fits(M, blocks);
  return {spectral_norm(upper_part(M, blocks)), piece_count(blocks) * spectral_norm(M)};
}

namespace detail {

std::vector<RationalMatrix> dyadic_pieces(const RationalMatrix& M, const Blocks& blocks) {
  std::vector<RationalMatrix> pieces(piece_count(blocks), 0 * M);
  for (Index column = 0; column < M.cols(); ++column) {
    for (Index row = 0; row < M.rows(); ++row) {
      const unsigned i = blocks.block_of(row), j = blocks.block_of(column);
      // The highest bit in which i and j differ tells the smallest group that holds both.
      if (i <= j) pieces[std::bit_width(i ^ j)](row, column) = M(row, column);
    }
  }
  return pieces;
}

}  // namespace detail
}  // namespace infsup::reference
