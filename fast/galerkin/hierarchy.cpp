#include "fast/galerkin/hierarchy.hpp"

#include <cmath>

namespace infsup::fast::detail::galerkin {

double Spaces::norm(Index k, const Vector& x) const {
  const double scale = x.cwiseAbs().maxCoeff();
  if (scale == 0) return 0;
  const Vector unit = x / scale;
  return scale * std::sqrt(std::abs(unit.dot(gram[k]->times(unit))));
}

Vector Spaces::prolonged(Vector x, Index from, Index to) const {
  for (Index k = from + 1; k <= to; ++k) x = times(prolongation[k], x);
  return x;
}

PerLevel Spaces::restrictions(const Vector& f) const {
  PerLevel parts(gram.size());
  parts.back() = f;
  for (Index k = finest(); k > 0; --k) parts[k - 1] = transposed_times(prolongation[k], parts[k]);
  return parts;
}

Vector Spaces::sum(const PerLevel& parts) const {
  Vector x = parts[0];
  for (Index k = 1; k <= finest(); ++k) x = times(prolongation[k], x) + parts[k];
  return x;
}

PerLevel Hierarchy::solutions(const Vector& load) const {
  PerLevel u = Y.restrictions(load);
  for (Index k = 0; k <= finest(); ++k) u[k] = A[k]->solve(u[k]);
  return u;
}

PerLevel Hierarchy::steps(const PerLevel& u) const {
  PerLevel steps{Vector::Zero(u[0].size())};
  for (Index k = 1; k <= finest(); ++k) steps.emplace_back(u[k] - times(X.prolongation[k], u[k - 1]));
  return steps;
}

}  // namespace infsup::fast::detail::galerkin
