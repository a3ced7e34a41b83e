#include "fast/galerkin/cea.hpp"

#include "fast/audit.hpp"
#include "fast/paper.hpp"
#include "model/io/arguments.hpp"

namespace infsup::fast {

Sides<double> cea(const model::Hierarchy& hierarchy, Index k) {
  model::detail::Check("cea").between("k", k, 0, std::ssize(hierarchy.levels) - 1);
  const std::vector<model::AuditLevel> levels = audit(hierarchy).levels;
  return {levels[k].error.value,
          levels.back().continuity.value / levels[k].inf_sup.value * levels[k].best_error.value};
}

namespace detail::galerkin {

std::vector<double> distances(const Spaces& X, const Vector& u_F, const PerLevel& u) {
  const Index F = X.finest();
  std::vector<double> result(F + 1);
  for (Index k = 0; k < F; ++k) result[k] = X.norm(F, u_F - X.prolonged(u[k], k, F));
  return result;
}

PerLevel best_approximations(const Spaces& X, const Vector& u_F) {
  PerLevel v = X.restrictions(X.gram.back()->times(u_F));
  for (Index k = 0; k <= X.finest(); ++k) v[k] = X.gram[k]->solve(v[k]);
  return v;
}

}  // namespace detail::galerkin
}  // namespace infsup::fast
