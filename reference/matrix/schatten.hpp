// The Schatten norm |A|_p is the l_p norm of the singular values of A, so that |A|_2 is the Frobenius norm
// and |A|_infinity = |A| the spectral norm. Hoelder's inequality says, for 1/r = 1/p + 1/q <= 1,
//   |A B|_r <= |A|_p |B|_q.
#pragma once

#include "reference/linalg/linear_algebra.hpp"
#include "reference/paper.hpp"

namespace infsup::reference::detail {

// p = infinity
Real spectral();

// For even p, |A|_p^p = trace (A^T A)^(p/2) is rational.
Rational schatten_power(const RationalMatrix& A, int p);
Real even_norm(const RationalMatrix& A, int p);

// |A|_p <= factor |B|_p for even p, from the square of the factor.
DecidedSides compare_norms(const RationalMatrix& A, const Rational& factor_squared, const RationalMatrix& B,
                           int p);
// |A| <= bound, from the square of the bound.
DecidedSides bound_norm(const RationalMatrix& A, const Rational& bound_squared);

}  // namespace infsup::reference::detail
