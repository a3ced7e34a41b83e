// The integrals are exact for polynomials up to degree 8 in t. Other sources get five Gauss points, which
// would miss a switch between the outer point and the end of T. So a guard point near each end adds to the
// oscillation the distance of f from its interpolant there, with that gap as its weight.
#include "reference/parabolic/source.hpp"

#include <algorithm>

#include "reference/fem/quadrature.hpp"

namespace infsup::reference::detail::parabolic {

LocalSource project_source(const Evolution& evolution, const SparseLu& riesz, const Rational& left,
                           const Rational& right) {
  const Real k = to_real(right - left), m = to_real((left + right) / 2);
  const auto dual_square = [&](const Values& g) { return dot(g, riesz.solve(g)); };
  const bool exact = evolution.degree && *evolution.degree <= 8;

  Values s, w;  // the points t = m + s k and their weights
  std::vector<Values> f;
  for (const auto& [lambda, weight] : simplex_rule(1, exact ? 2 * std::max(1, *evolution.degree) : 8)) {
    s.push_back(lambda[0] - 0.5);
    w.push_back(weight);
    f.push_back(evolution.f(m + s.back() * k));
  }

  LocalSource local{Values(f[0].size()), Values(f[0].size()), 0};
  for (std::size_t j = 0; j < s.size(); ++j) {
    add_multiple(local.mean, w[j], f[j]);
    add_multiple(local.slope, 12 / k * w[j] * s[j], difference(f[j], f[0]));
  }
  if (exact && *evolution.degree <= 1) return local;

  for (std::size_t j = 0; j < s.size(); ++j) {
    Values rest = difference(f[j], local.mean);
    add_multiple(rest, -s[j] * k, local.slope);
    local.oscillation += k * w[j] * dual_square(rest);
  }
  if (exact) return local;

  const Real gap = 0.5 - std::ranges::max(s);
  for (const double guard : {-0.5 + 0x1p-12, 0.5 - 0x1p-12}) {
    Values rest = evolution.f(m + guard * k);
    for (std::size_t j = 0; j < s.size(); ++j) {
      Real lagrange = 1;
      for (std::size_t l = 0; l < s.size(); ++l)
        lagrange *= l == j ? Real(1) : (guard - s[l]) / (s[j] - s[l]);
      add_multiple(rest, -lagrange, f[j]);
    }
    local.oscillation += k * gap * dual_square(rest);
  }
  return local;
}

}  // namespace infsup::reference::detail::parabolic
