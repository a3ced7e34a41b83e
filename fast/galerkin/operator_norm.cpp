#include "fast/galerkin/operator_norm.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace infsup::fast::detail::galerkin {
namespace {

// Of the tridiagonal matrix with the diagonal `alpha`, by bisection from a lower bound.
double top_eigenvalue(const std::vector<double>& alpha, const std::vector<double>& beta, double low) {
  const auto is_above = [&](double shift) {
    double pivot = shift - alpha[0];
    for (std::size_t i = 1; i < alpha.size() && pivot > 0; ++i)
      pivot = shift - alpha[i] - beta[i] * (beta[i] / pivot);
    return pivot > 0;
  };
  double high = low + std::abs(alpha.back()) + beta[alpha.size() - 1];  // one more row adds no more
  for (double middle = (low + high) / 2; low < middle && middle < high; middle = (low + high) / 2) {
    (is_above(middle) ? high : low) = middle;
  }
  return high;
}

}  // namespace

Estimate root_of_largest_eigenvalue(Index n, Index dimension, const Map& S, const Riesz& riesz) {
  if (dimension == 0) return {};
  // A small basis is kept orthogonal, and then ends the iteration by being complete. In a large space the
  // top of the spectrum is often a continuum, where the error falls like 1 / steps^2 only.
  const bool keeps_basis = n <= 500;
  const double tolerance = keeps_basis ? 1e-14 : n <= 5000 ? 1e-10 : 1e-6;
  const Index most_steps = keeps_basis ? dimension : std::clamp(2'000'000 / n, 100, 4000);

  std::vector<Vector> basis, functionals;
  std::vector<double> alpha, beta, theta;
  double change = 0;
  Vector w = noise_vector(n);
  for (Index k = 0; k < most_steps; ++k) {
    const Vector z = riesz(w);
    const double length = std::sqrt(std::max(0.0, z.dot(w)));
    if (k > 0 && length <= 1e-14 * theta.back()) return {std::sqrt(theta.back()), 0};
    beta.push_back(k == 0 ? 0 : length);
    basis.emplace_back(z / length);
    functionals.emplace_back(w / length);
    if (!keeps_basis && basis.size() > 2) {
      basis.erase(basis.begin());
      functionals.erase(functionals.begin());
    }

    w = S(basis.back());
    if (k > 0) w -= length * functionals[functionals.size() - 2];
    alpha.push_back(w.dot(basis.back()));
    w -= alpha.back() * functionals.back();
    if (!std::isfinite(w.squaredNorm()) || (k == 0 && !(alpha[0] > 1e-140))) {
      throw model::NumericalError("a norm is beyond the range of double precision; scale the matrices");
    }
    for (int pass = 0; keeps_basis && pass < 2; ++pass) {
      for (Index i = 0; i <= k; ++i) w -= w.dot(basis[i]) * functionals[i];
    }
    theta.push_back(top_eigenvalue(alpha, beta, k == 0 ? 0 : theta.back()));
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
