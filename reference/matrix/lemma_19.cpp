// Lemma 19. If every |M[j]^-1| <= 1/gamma, then M = LU in blocks, and every block column of U^-1 has
//   |U^-1(:, j)| <= 1/gamma.
// The reason is that U^-1(0:j, j) = M[j]^-1(0:j, j).
#include "model/io/arguments.hpp"
#include "reference/matrix/block_lu.hpp"
#include "reference/matrix/schatten.hpp"

namespace infsup::reference {

DecidedSides lemma_19(const RationalMatrix& M, const Blocks& blocks, const Rational& gamma, Index j) {
  const model::detail::Check check("lemma_19");
  check.square(M).fits(M, blocks).stability(gamma, gamma).between("j", j, 0, blocks.count() - 1);
  const RationalMatrix U_inverse = detail::block_lu(M, blocks).U.inverse();
  return detail::bound_norm(U_inverse.middleCols(blocks.begin(j), blocks.size(j)), 1 / (gamma * gamma));
}

}  // namespace infsup::reference
