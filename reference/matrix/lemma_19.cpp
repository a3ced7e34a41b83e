#include "reference/matrix/lemma_19.hpp"

namespace infsup::reference::detail {

Lemma19 lemma_19(const RationalMatrix& M, const Blocks& blocks, const Rational& gamma, Index j) {
  const RationalMatrix U_inverse = inverse(block_lu(M, blocks).U);
  return {.luid = {upper_block_column(U_inverse, blocks, j),
                   upper_block_column(inverse(leading_block(M, blocks, j)), blocks, j)},
          .column = {submatrix(U_inverse, 0, blocks.order(), blocks.begin(j), blocks.end(j)),
                     1 / (gamma * gamma)}};
}

}  // namespace infsup::reference::detail
