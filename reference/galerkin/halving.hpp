// Quasi-orthogonality by halving. With K = C/gamma, c = sqrt(1 - 1/K^2) and h(n) = (1 + c)^ceil(log2 n),
//   sum_{k=l}^{l+N} |u_{k+1} - u_k|^2 <= C(N) |u - u_l|^2,   C(N) = min(4 K^2, K^4) h(N + 1).
// This is sublinear since c < 1, and it is Pythagoras for K = 1. proofs-notes/halving.md has the proof.
#pragma once

#include "reference/numbers.hpp"

namespace infsup::reference::detail {

// c: the cosine of the least angle between the range and the kernel of a projection of norm K >= 1.
Real cosine(const Real& K);
// min(4 K^2, K^4) bounds the squared norm of the difference of two nested projections.
Real C_step(const Real& K);
// h(n), for n >= 1.
Real halving_factor(const Real& K, Index n);
// C(N), for 0 < gamma <= C.
Real C_halving(const Real& C, const Real& gamma, Index N);

}  // namespace infsup::reference::detail
