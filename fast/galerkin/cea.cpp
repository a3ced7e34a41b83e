#include "fast/galerkin/cea.hpp"

namespace infsup::fast::detail::galerkin {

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

}  // namespace infsup::fast::detail::galerkin
