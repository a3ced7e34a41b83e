#include "reference/galerkin/cea.hpp"

namespace infsup::reference::detail::galerkin {

Sides<Real> cea(const Hierarchy<RationalMatrix>& h, Index k, const Real& C_a, const Real& gamma) {
  const RationalMatrix u = solve(h.A, h.f);
  const Real factor = C_a / gamma;
  return {to_real(distance2(h.X, u, solution(h, k))),
          factor * factor * to_real(distance2(h.X, u, best_approximation(h.X, k, u)))};
}

}  // namespace infsup::reference::detail::galerkin
