#include "reference/matrix/theorem_14.hpp"

#include "model/io/arguments.hpp"

namespace infsup::reference {

Sides<Real> theorem_14(const RationalMatrix& M, const Rational& C, const Rational& gamma) {
  model::detail::Check("theorem_14").square(M).stability(C, gamma);
  return theorem_18(M, Blocks::scalar(M.rows()), C, gamma);
}

namespace detail {

RationalMatrix block_diagonal(const RationalMatrix& U, const Blocks& blocks) {
  return upper_part(U.transpose(), blocks).transpose();
}

RationalMatrix schur_complement(const RationalMatrix& M, const Blocks& blocks, Index j, Index up_to) {
  const Index a = blocks.begin(j), n = blocks.size(j), k = blocks.end(up_to);
  const RationalMatrix A = M.block(0, 0, k, k), B = M.block(0, a, k, n);
  const RationalMatrix C = M.block(a, 0, n, k), D = M.block(a, a, n, n);
  return D - C * A.lu().solve(B);
}

FactorIdentities factor_identities(const RationalMatrix& M, const Blocks& blocks) {
  const auto [L, U] = block_lu(M, blocks);
  const auto [L_tilde, U_tilde] = block_lu<RationalMatrix>(M.transpose(), blocks);
  const RationalMatrix D = block_diagonal(U, blocks);
  return {.product = {L * U, M},
          .U_shape = {upper_part(U, blocks), U},
          .L_shape = {upper_part(L, blocks), RationalMatrix::Identity(M.rows(), M.rows())},
          .U_transposed = {U_tilde, D.transpose() * L.transpose()},
          .L_transposed = {L_tilde, (D.inverse() * U).transpose()},
          .L_inverse = {L.inverse(), D * U_tilde.inverse().transpose()},
          .D = D};
}

Theorem14 theorem_14_steps(const StableMatrix& stable) {
  const auto& [M, blocks, c] = stable;
  const Factors<RationalMatrix> factors = block_lu(M, blocks);
  const RationalMatrix D = block_diagonal(factors.U, blocks);
  const Real L = spectral_norm(factors.L), L_inverse = spectral_norm(factors.L.inverse());
  const Real U = spectral_norm(factors.U), U_inverse = spectral_norm(factors.U.inverse());
  const Real U_tilde_inverse = spectral_norm(block_lu<RationalMatrix>(M.transpose(), blocks).U.inverse());
  const Real m_to_p = growth(c, blocks.count());
  return {.pivots = bound_norm(D, c.c_D * c.c_D),
          .L_inverse_by_D = {L_inverse, spectral_norm(D) * U_tilde_inverse},
          .U_by_L = {U, to_real(c.C) * L_inverse},
          .L = {L, to_real(c.c_L) * m_to_p},
          .U = {U, to_real(c.c_U) * m_to_p},
          .L_inverse = {L_inverse, to_real(c.c_L_inverse) * m_to_p},
          .U_inverse = {U_inverse, to_real(c.c_U_inverse) * m_to_p},
          .sum = {L + U + L_inverse + U_inverse, to_real(c.C_LU) * m_to_p}};
}

}  // namespace detail
}  // namespace infsup::reference
