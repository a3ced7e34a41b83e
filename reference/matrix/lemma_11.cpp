#include "reference/matrix/lemma_11.hpp"

namespace infsup::reference::detail {

RationalMatrix upper_part(RationalMatrix M, const Blocks& blocks) {
  for (Index j = 0; j < M.cols(); ++j) {
    for (Index i = blocks.end(blocks.block_of(j)); i < M.rows(); ++i) M(i, j) = 0;
  }
  return M;
}

RationalMatrix upper_triangle(const RationalMatrix& M) { return upper_part(M, Blocks::scalar(M.cols())); }

RationalMatrix strict_lower_triangle(const RationalMatrix& M) { return add(M, upper_triangle(M), -1); }

Lemma11 lemma_11(const RationalMatrix& M, int j) {
  const int p = 1 << j;
  const Rational factor_squared = p * p / 4;
  return {compare_norms(upper_triangle(M), factor_squared, M, p),
          compare_norms(strict_lower_triangle(M), factor_squared, M, p)};
}

DoublingStep doubling_step(const RationalMatrix& T, const RationalMatrix& A, int p) {
  const RationalMatrix P = product(transpose(T), A);
  const RationalMatrix upper = upper_triangle(P), lower = strict_lower_triangle(transpose(P));
  const Real parts = even_norm(upper, p) + even_norm(lower, p);
  const Real P_norm = even_norm(P, p), T_norm = even_norm(T, 2 * p);
  return {.split = {product(transpose(T), T), add(upper, lower)},
          .triangle = {T_norm * T_norm, parts},
          .induction = {parts, p * P_norm},
          .hoelder = {P_norm, T_norm * even_norm(A, 2 * p)}};
}

}  // namespace infsup::reference::detail
