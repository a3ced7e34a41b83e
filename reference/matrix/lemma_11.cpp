#include "reference/matrix/lemma_11.hpp"

#include "model/io/arguments.hpp"

namespace infsup::reference {

model::Lemma11<DecidedSides> lemma_11(const RationalMatrix& M, int j) {
  model::detail::Check("lemma_11").square(M).between("j", j, 1, 10);
  const int p = 1 << j;
  const RationalMatrix U = detail::upper_triangle(M);
  return {.upper = detail::compare_norms(U, p * p / 4, M, p),
          .lower = detail::compare_norms(M - U, p * p / 4, M, p)};
}

namespace detail {

RationalMatrix upper_part(RationalMatrix M, const Blocks& blocks) {
  for (Index j = 0; j < M.cols(); ++j) {
    for (Index i = blocks.end(blocks.block_of(j)); i < M.rows(); ++i) M(i, j) = 0;
  }
  return M;
}

DoublingStep doubling_step(const RationalMatrix& T, const RationalMatrix& A, int p) {
  const RationalMatrix P = T.transpose() * A;
  const RationalMatrix upper = upper_triangle(P), lower = P.transpose() - upper_triangle(P.transpose());
  const Real parts = even_norm(upper, p) + even_norm(lower, p);
  const Real P_norm = even_norm(P, p), T_norm = even_norm(T, 2 * p);
  return {.split = {T.transpose() * T, upper + lower},
          .triangle = {T_norm * T_norm, parts},
          .induction = {parts, p * P_norm},
          .hoelder = {P_norm, T_norm * even_norm(A, 2 * p)}};
}

}  // namespace detail
}  // namespace infsup::reference
