#include "reference/matrix/lemma_16.hpp"

namespace infsup::reference::detail {

RationalMatrix semi_block_upper_part(RationalMatrix A, const Blocks& blocks) {
  for (Index j = 0; j < blocks.count(); ++j) {
    for (Index i = blocks.end(j); i < A.rows(); ++i) A(i, j) = 0;
  }
  return A;
}

Lemma16 lemma_16(const RationalMatrix& M, const RationalMatrix& X, const Blocks& blocks) {
  const RationalMatrix A = product(M, X), T = product(upper_part(M, blocks), X);
  return {.commutes = {T, semi_block_upper_part(A, blocks)},
          .two = compare_norms(T, 1, A, 2),
          .step = doubling_step(T, A, 2),
          .four = compare_norms(T, 4, A, 4)};
}

}  // namespace infsup::reference::detail
