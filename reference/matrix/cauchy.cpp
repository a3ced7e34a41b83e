// The Cauchy matrix M(j,k) = b/(b + k - j) is stable with C/gamma = 1/cos(pi b), yet |L^-1| grows like n^b.
// Let a_k(x) = x (x + 1) ... (x + k - 1)/k!, and let T(x) be upper triangular with the entries a_{k-j}(x).
// With the diagonal matrices D = (a_k(1 - b)) and E = (a_k(1 + b)),
//   L = D^-1 T(-b)^T D,   U = D^-1 T(b) E^-1,   and T(-x) is the inverse of T(x).
#include "model/io/arguments.hpp"
#include "reference/linalg/linear_algebra.hpp"
#include "reference/paper.hpp"

namespace infsup::reference {
namespace {

// a_0(x), ..., a_{n-1}(x), the Taylor coefficients of (1 - z)^-x.
Sequence binomial_series(Index n, const Rational& x) {
  Sequence a{Rational(1)};
  for (Index k = 1; k < n; ++k) a.push_back(a[k - 1] * (x + k - 1) / k);
  return a;
}

}  // namespace

RationalMatrix cauchy_matrix(Index n, const Rational& b) {
  model::detail::Check("cauchy_matrix").cauchy(n, b);
  return RationalMatrix::NullaryExpr(n, n, [&](Index j, Index k) { return b / (b + k - j); });
}

model::FourFactors<RationalMatrix> cauchy_factors(Index n, const Rational& b) {
  model::detail::Check("cauchy_factors").cauchy(n, b);
  const Sequence T = binomial_series(n, b), T_inverse = binomial_series(n, -b);
  const Sequence D = binomial_series(n, 1 - b), E = binomial_series(n, 1 + b);
  const RationalMatrix zero(n, n);
  model::FourFactors<RationalMatrix> f{zero, zero, zero, zero};
  for (Index k = 0; k < n; ++k) {
    for (Index j = 0; j <= k; ++j) {
      f.L(k, j) = T_inverse[k - j] * D[j] / D[k];
      f.L_inverse(k, j) = T[k - j] * D[j] / D[k];
      f.U(j, k) = T[k - j] / (D[j] * E[k]);
      f.U_inverse(j, k) = E[j] * T_inverse[k - j] * D[k];
    }
  }
  return f;
}

Sides<Real> cauchy_growth(Index n, const Rational& b) {
  model::detail::Check("cauchy_growth").cauchy(n, b);
  return {pow(Real(n), to_real(b)) / to_real(1 + b), detail::spectral_norm(cauchy_factors(n, b).L_inverse)};
}

}  // namespace infsup::reference
