#include "reference/matrix/schatten.hpp"

#include <limits>

namespace infsup::reference::detail {

namespace {

Real root_of(const Rational& x, int p) {
  Real root = to_real(x);
  mpfr_rootn_ui(root.backend().data(), root.backend().data(), p, MPFR_RNDN);
  return root;
}

}  // namespace

Real spectral() { return std::numeric_limits<double>::infinity(); }

Real schatten_norm(const Matrix& A, const Real& p) {
  if (isinf(p)) return spectral_norm(A);
  Real sum = 0;
  for (const Real& sigma : singular_values(A)) sum += pow(sigma, p);
  return pow(sum, 1 / p);
}

// With G = A^T A, |A|_p^p is the sum of the squared entries of A, G, A G, G G, ... for p = 2, 4, 6, 8, ...
Rational schatten_power(const RationalMatrix& A, int p) {
  if (p < 2 || p % 2 != 0) throw std::invalid_argument("a rational Schatten power needs an even p");
  if (p == 2) return frobenius_squared(A);
  const RationalMatrix G = product(transpose(A), A);
  RationalMatrix power = p % 4 == 0 ? G : A;
  for (int rest = p; rest > 4; rest -= 4) power = product(power, G);
  return frobenius_squared(power);
}

Real even_norm(const RationalMatrix& A, int p) { return root_of(schatten_power(A, p), p); }

Sides<Real> PowerSides::roots() const { return {root_of(left, p), root_of(right, p)}; }

PowerSides compare_norms(const RationalMatrix& A, const Rational& factor_squared, const RationalMatrix& B,
                         int p) {
  Rational right = schatten_power(B, p);
  for (int k = 0; k < p / 2; ++k) right *= factor_squared;
  return {schatten_power(A, p), right, p};
}

Sides<Real> SpectralSides::roots() const { return {spectral_norm(A), root_of(bound_squared, 2)}; }

Sides<Real> hoelder(const Matrix& A, const Real& p, const Matrix& B, const Real& q) {
  return {schatten_norm(product(A, B), 1 / (1 / p + 1 / q)), schatten_norm(A, p) * schatten_norm(B, q)};
}

}  // namespace infsup::reference::detail
