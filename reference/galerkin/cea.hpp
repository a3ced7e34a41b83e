// Cea's estimate of section 2, with the constant of Xu and Zikatanov. If C_a bounds a and gamma is the
// inf-sup constant of level k, then
//   |u - u_k| <= (C_a / gamma) min_{v in X_k} |u - v|.
#pragma once

#include "reference/galerkin/hierarchy.hpp"

namespace infsup::reference::detail::galerkin {

// The v in X_k that is nearest to u.
template <class Dense>
Dense best_approximation(const Spaces<Dense>& X, Index k, const Dense& u) {
  return galerkin_solution<Dense>(X.bases[k], X.gram, X.bases[k], X.gram * u);
}

// Squared, for any constants, and with exact distances.
Sides<Real> squared_cea(const Hierarchy<RationalMatrix>& h, Index k, const Real& C_a, const Real& gamma);

}  // namespace infsup::reference::detail::galerkin
