#include "fast/matrix/lemma_16.hpp"

#include "fast/matrix/lemma_15.hpp"

namespace infsup::fast::detail {

NormPair lemma_16(const Dense& M, const Column& x, const Blocks& blocks, int q) {
  const double p = q == 1 ? 2 : 4;
  Dense MX = times_block_columns(M, x, blocks);
  const double right = p / 2 * schatten_norm(MX, p);
  // U_b(M) X is M X without the part of column j below block j.
  for (Index j = 0; j < blocks.count(); ++j) MX.col(j).tail(blocks.order() - blocks.end(j)).setZero();
  return {schatten_norm(MX, p), right};
}

}  // namespace infsup::fast::detail
