// Lemma 19. If every |M[j]^-1| <= 1/gamma, then M = LU in blocks, and every block column of U^-1 has
//   |U^-1(:, j)| <= 1/gamma.
#pragma once

#include "reference/matrix/block_lu.hpp"
#include "reference/matrix/schatten.hpp"

namespace infsup::reference::detail {

struct Lemma19 {
  Sides<RationalMatrix> luid;  // U^-1(0:j, j) = M[j]^-1(0:j, j)     (eq:luid)
  SpectralSides column;        // |U^-1(:, j)| <= 1/gamma
};
Lemma19 lemma_19(const RationalMatrix& M, const Blocks& blocks, const Rational& gamma, Index j);

}  // namespace infsup::reference::detail
