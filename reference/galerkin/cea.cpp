#include "reference/galerkin/cea.hpp"

#include "model/io/arguments.hpp"
#include "reference/audit.hpp"

namespace infsup::reference {

Sides<Real> cea(const model::Hierarchy& hierarchy, Index k) {
  model::detail::Check("cea").between("k", k, 0, std::ssize(hierarchy.levels) - 1);
  const std::vector<model::AuditLevel> levels = audit(hierarchy).levels;
  const Real C_a = to_real(levels.back().continuity), gamma = to_real(levels[k].inf_sup);
  return {to_real(levels[k].error), C_a / gamma * to_real(levels[k].best_error)};
}

namespace detail::galerkin {

Sides<Real> squared_cea(const Hierarchy<RationalMatrix>& h, Index k, const Real& C_a, const Real& gamma) {
  const RationalMatrix u = h.A.lu().solve(h.f);
  const Real factor = C_a / gamma;
  return {to_real(distance2(h.X, u, solution(h, k))),
          factor * factor * to_real(distance2(h.X, u, best_approximation(h.X, k, u)))};
}

}  // namespace detail::galerkin
}  // namespace infsup::reference
