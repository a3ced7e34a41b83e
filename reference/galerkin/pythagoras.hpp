// The Pythagoras identity (eq:orth). If a is the scalar product of X and Y_k = X_k, then
//   |u - u_{k+1}|^2 + |u_{k+1} - u_k|^2 = |u - u_k|^2.
// The sum over k telescopes, so that quasi-orthogonality holds with C(N) = 1.
#pragma once

#include "reference/convergence/sequences.hpp"

namespace infsup::reference::detail::galerkin {

// Summed over k = l, ..., l + N.
Sides<Rational> pythagoras(const Run& run, Index l, Index N);

}  // namespace infsup::reference::detail::galerkin
