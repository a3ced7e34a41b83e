#include "fast/galerkin/operator_norm.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace infsup::fast::detail::galerkin {

Estimate root_of_largest_eigenvalue(Index n, Index dimension, const Map& S, const Riesz& riesz) {
  if (dimension == 0) return {};
  // A small basis is kept orthogonal, and then ends the iteration by being complete. In a large space the
  // top of the spectrum is often a continuum, where the error falls like 1 / steps^2 only.
  const bool keeps_basis = n <= 500;
  const double tolerance = keeps_basis ? 1e-14 : n <= 5000 ? 1e-10 : 1e-6;
  const Index most_steps = keeps_basis ? dimension : std::clamp(2'000'000 / n, 100, 4000);

  Lanczos lanczos(noise_vector(n), keeps_basis ? dimension : 0, S, riesz);
  std::vector<double> theta;
  double change = 0;
  for (Index k = 0; k < most_steps; ++k) {
    if (!lanczos.step()) return {std::sqrt(theta.back()), 0};
    theta.push_back(lanczos.value());
    if (!std::isfinite(lanczos.remainder().squaredNorm()) || !(theta[0] > 1e-140))
      throw model::NumericalError("a norm is beyond the range of double precision; scale the matrices");
    change = 1 - theta[k / 2] / theta[k];
    if (k >= 16 && change <= tolerance) break;
  }
  const bool is_complete = keeps_basis && std::ssize(theta) == dimension;
  return {std::sqrt(theta.back()), is_complete ? 0 : change / 2};
}

Estimate operator_norm(const Operator& T, const Norm& from, const Norm& to) {
  const Index n = from.gram.size();
  return root_of_largest_eigenvalue(
      n, n, [&](const Vector& x) { return T(to.functional_of(T(x, false)), true); },
      [&](Vector& w) { return from.representative(w); });
}

}  // namespace infsup::fast::detail::galerkin
