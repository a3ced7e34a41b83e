#include "reference/matrix/lemma_16.hpp"

#include "model/io/arguments.hpp"
#include "reference/matrix/lemma_15.hpp"

namespace infsup::reference {

DecidedSides lemma_16(const RationalMatrix& M, const RationalVector& x, const Blocks& blocks, int q) {
  model::detail::Check("lemma_16").square(M).fits(M, blocks).fits(x, blocks).between("q", q, 1, 2);
  const detail::Lemma16 steps = detail::lemma_16_steps(M, detail::block_columns(x, blocks), blocks);
  return q == 1 ? steps.two : steps.four;
}

namespace detail {

RationalMatrix semi_block_upper_part(RationalMatrix A, const Blocks& blocks) {
  for (Index j = 0; j < blocks.count(); ++j) {
    for (Index i = blocks.end(j); i < A.rows(); ++i) A(i, j) = 0;
  }
  return A;
}

Lemma16 lemma_16_steps(const RationalMatrix& M, const RationalMatrix& X, const Blocks& blocks) {
  const RationalMatrix A = M * X, T = upper_part(M, blocks) * X;
  return {.commutes = {T, semi_block_upper_part(A, blocks)},
          .two = compare_norms(T, 1, A, 2),
          .step = doubling_step(T, A, 2),
          .four = compare_norms(T, 4, A, 4)};
}

}  // namespace detail
}  // namespace infsup::reference
