// The Schatten norm |A|_p is the l_p norm of the singular values of A, so that |A|_2 is the Frobenius norm
// and |A|_infinity = |A| the spectral norm. Hoelder's inequality (eq:hoelder) says, for 1/r = 1/p + 1/q <= 1,
//   |A B|_r <= |A|_p |B|_q.
#pragma once

#include "reference/convergence/sequences.hpp"
#include "reference/linalg/linear_algebra.hpp"

namespace infsup::reference::detail {

// p = infinity
Real spectral();

Real schatten_norm(const Matrix& A, const Real& p);

// For even p, |A|_p^p = trace (A^T A)^(p/2) is rational.
Rational schatten_power(const RationalMatrix& A, int p);
Real even_norm(const RationalMatrix& A, int p);

// An inequality between norms, by its p-th powers. It can be decided exactly.
struct PowerSides {
  Rational left, right;
  int p = 2;

  Sides<Real> roots() const;
};

// |A|_p <= factor |B|_p for even p, from the square of the factor.
PowerSides compare_norms(const RationalMatrix& A, const Rational& factor_squared, const RationalMatrix& B,
                         int p);

// |A| <= bound. This too can be decided exactly.
struct SpectralSides {
  RationalMatrix A;
  Rational bound_squared;

  Sides<Real> roots() const;
  bool holds() const { return has_norm_at_most(A, bound_squared); }
};

Sides<Real> hoelder(const Matrix& A, const Real& p, const Matrix& B, const Real& q);

}  // namespace infsup::reference::detail
