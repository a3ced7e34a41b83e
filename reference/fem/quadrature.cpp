// A simplex S of dimension d is a cone over a facet F with apex v, so
//   mean_S f = int_0^1 d t^(d-1) mean_F f(t y + (1 - t) v) dt.
// Gauss-Legendre takes the integral in t, and the same formula the mean over F.
#include "reference/fem/quadrature.hpp"

#include <map>
#include <tuple>
#include <utility>

namespace infsup::reference::detail {
namespace {

// P_n(x) and its derivative.
std::pair<Real, Real> legendre(int n, const Real& x) {
  Real previous = 1;
  Real current = x;
  for (int k = 1; k < n; ++k) {
    previous = std::exchange(current, ((2 * k + 1) * x * current - k * previous) / (k + 1));
  }
  return {current, n * (x * current - previous) / (x * x - 1)};
}

// The n nodes and weights on [0, 1], by Newton's method, which doubles the correct digits with each step.
std::vector<std::pair<Real, Real>> gauss_legendre(int n) {
  std::vector<std::pair<Real, Real>> rule;
  for (int i = 0; i < n; ++i) {
    Real x = cos(pi() * (4 * i + 3) / (4 * n + 2));
    for (int correct = 1; correct < 8 * digits(); correct *= 2) {
      const auto [value, slope] = legendre(n, x);
      x -= value / slope;
    }
    const Real slope = legendre(n, x).second;
    rule.emplace_back((1 - x) / 2, 1 / ((1 - x * x) * slope * slope));
  }
  return rule;
}

Rule cone_rule(int d, int degree) {
  if (d == 0) return {{{Real(1)}, Real(1)}};
  Rule rule;
  for (const auto& [t, w] : gauss_legendre((degree + d - 1) / 2 + 1)) {
    for (const auto& [y, weight] : simplex_rule(d - 1, degree)) {
      rule.push_back({scaled(t, y), d * pow(t, d - 1) * w * weight});
      rule.back().lambda.push_back(1 - t);
    }
  }
  return rule;
}

}  // namespace

const Rule& simplex_rule(int dimension, int degree) {
  thread_local std::map<std::tuple<int, int, int>, Rule> known;
  const std::tuple key{dimension, degree, digits()};
  if (!known.contains(key)) known.emplace(key, cone_rule(dimension, degree));
  return known.at(key);
}

Rule facet_rule(int dimension, int facet, int degree) {
  Rule rule = simplex_rule(dimension - 1, degree);
  for (QuadraturePoint& point : rule) point.lambda.insert(point.lambda.begin() + facet, Real(0));
  return rule;
}

}  // namespace infsup::reference::detail
