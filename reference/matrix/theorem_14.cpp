#include "reference/matrix/theorem_14.hpp"

namespace infsup::reference::detail {

RationalMatrix block_diagonal(const RationalMatrix& U, const Blocks& blocks) {
  return transpose(upper_part(transpose(U), blocks));
}

RationalMatrix schur_complement(const RationalMatrix& M, const Blocks& blocks, Index j, Index up_to) {
  const Index a = blocks.begin(j), b = blocks.end(j), k = blocks.end(up_to);
  const RationalMatrix solved = solve(submatrix(M, 0, k, 0, k), submatrix(M, 0, k, a, b));
  return add(submatrix(M, a, b, a, b), product(submatrix(M, a, b, 0, k), solved), -1);
}

FactorIdentities factor_identities(const RationalMatrix& M, const Blocks& blocks) {
  const auto [L, U] = block_lu(M, blocks);
  const auto [L_tilde, U_tilde] = block_lu(transpose(M), blocks);
  const RationalMatrix D = block_diagonal(U, blocks);
  return {.product = {product(L, U), M},
          .U_shape = {upper_part(U, blocks), U},
          .L_shape = {upper_part(L, blocks), rational_identity(blocks.order())},
          .U_transposed = {U_tilde, transpose(product(L, D))},
          .L_transposed = {L_tilde, transpose(solve(D, U))},
          .L_inverse = {inverse(L), product(D, transpose(inverse(U_tilde)))},
          .D = D};
}

Theorem14 theorem_14(const StableMatrix& stable) {
  const auto& [M, blocks, c] = stable;
  const Factors<RationalMatrix> factors = block_lu(M, blocks);
  const RationalMatrix D = block_diagonal(factors.U, blocks);
  const Real L = spectral_norm(factors.L), L_inverse = spectral_norm(inverse(factors.L));
  const Real U = spectral_norm(factors.U), U_inverse = spectral_norm(inverse(factors.U));
  const Real U_tilde_inverse = spectral_norm(inverse(block_lu(transpose(M), blocks).U));
  const Real m_to_p = growth(c, blocks.count());
  return {.pivots = {D, c.c_D * c.c_D},
          .L_inverse_by_D = {L_inverse, spectral_norm(D) * U_tilde_inverse},
          .U_by_L = {U, to_real(c.C) * L_inverse},
          .L = {L, to_real(c.c_L) * m_to_p},
          .U = {U, to_real(c.c_U) * m_to_p},
          .L_inverse = {L_inverse, to_real(c.c_L_inverse) * m_to_p},
          .U_inverse = {U_inverse, to_real(c.c_U_inverse) * m_to_p},
          .sum = {L + U + L_inverse + U_inverse, to_real(c.C_LU) * m_to_p}};
}

}  // namespace infsup::reference::detail
