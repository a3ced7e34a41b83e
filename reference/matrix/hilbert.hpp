// The modified Hilbert matrix has 1 on the diagonal, s/(1 + |i - j|) above it, and the negative of that
// below. The paper has s = 1. M - I is skew, so gamma = 1, and |M| is bounded. Yet the factors are
// not: L is nowhere positive below the diagonal and U nowhere negative, which gives
//   (|L| + 2) |U| >= |M_abs|,   and |M_abs| grows like log n.
#pragma once

#include "reference/matrix/lemma_11.hpp"

namespace infsup::reference::detail {

// |M| <= sqrt(1 + s^2 pi^2), the largest modulus of its symbol.
Sides<Real> hilbert_continuity(Index n, const Rational& s);

// For s = 1.
struct HilbertGrowth {
  Sides<RationalMatrix> L_signs;  // L_abs = 2 I - L
  Sides<RationalMatrix> U_signs;  // U_abs = U
  Sides<Real> L_abs;              // |L_abs| <= |L| + 2
  Sides<Real> product;            // |M_abs| <= |L_abs| |U|
  Sides<Real> M_abs;              // 1/2 + 1/3 + ... + 1/n <= |M_abs|
};
HilbertGrowth hilbert_steps(Index n);

}  // namespace infsup::reference::detail
