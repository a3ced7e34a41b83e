#include "reference/matrix/schatten.hpp"

#include <limits>

#include "model/io/arguments.hpp"

namespace infsup::reference {

Real schatten_norm(const Matrix& A, const Real& p) {
  model::detail::Check("schatten_norm").finite(A).need(p > 0, "p > 0");
  if (isinf(p)) return detail::spectral_norm(A);
  Real sum = 0;
  for (const Real& sigma : detail::singular_values(A)) sum += pow(sigma, p);
  return pow(sum, 1 / p);
}

Sides<Real> hoelder(const Matrix& A, const Real& p, const Matrix& B, const Real& q) {
  const model::detail::Check check("hoelder");
  check.finite(A).finite(B).need(p > 0 && q > 0, "p > 0 and q > 0");
  check.need(A.cols() == B.rows(), "as many columns in A as rows in B");
  return {schatten_norm(A * B, 1 / (1 / p + 1 / q)), schatten_norm(A, p) * schatten_norm(B, q)};
}

namespace detail {

namespace {

Real root_of(const Rational& x, int p) {
  Real root = to_real(x);
  mpfr_rootn_ui(root.backend().data(), root.backend().data(), p, MPFR_RNDN);
  return root;
}

}  // namespace

Real spectral() { return std::numeric_limits<double>::infinity(); }

// With G = A^T A, |A|_p^p is the sum of the squared entries of A, G, A G, G G, ... for p = 2, 4, 6, 8, ...
Rational schatten_power(const RationalMatrix& A, int p) {
  if (p < 2 || p % 2 != 0) throw std::invalid_argument("a rational Schatten power needs an even p");
  if (p == 2) return A.squaredNorm();
  const RationalMatrix G = A.transpose() * A;
  RationalMatrix power = p % 4 == 0 ? G : A;
  for (int rest = p; rest > 4; rest -= 4) power = power * G;
  return power.squaredNorm();
}

Real even_norm(const RationalMatrix& A, int p) { return root_of(schatten_power(A, p), p); }

DecidedSides compare_norms(const RationalMatrix& A, const Rational& factor_squared, const RationalMatrix& B,
                           int p) {
  Rational left = schatten_power(A, p), right = schatten_power(B, p);
  for (int k = 0; k < p / 2; ++k) right *= factor_squared;
  return {root_of(left, p), root_of(right, p), left <= right};
}

DecidedSides bound_norm(const RationalMatrix& A, const Rational& bound_squared) {
  return {spectral_norm(A), root_of(bound_squared, 2), has_norm_at_most(A, bound_squared)};
}

}  // namespace detail
}  // namespace infsup::reference
