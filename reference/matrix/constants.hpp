// The explicit constants of Theorem 18 for |M| <= C and |M[j]^-1| <= 1/gamma. Proposition 13 and Theorem 14
// are the case of scalar blocks. All are rational in C and gamma; proofs-notes/proposition-13.md derives
// them.
#pragma once

#include "reference/numbers.hpp"

namespace infsup::reference::detail {

struct LuConstants {
  Rational C, gamma;
  Rational alpha;                               // A = sqrt(alpha) M
  Rational rho_squared;                         // |I - A[j] A[j]^T| <= rho
  Rational K;                                   // the growth of A_star^k per step, in the Schatten norm for p = 4
  Rational t;                                   // the weight of that norm in the interpolation
  Rational q;                                   // rho^(1-t) K^t <= q < 1
  Rational p;                                   // 1/p = (1 - t)/2 + t/4
  Rational c_D;                                 // bounds the diagonal blocks of U
  Rational c_L, c_U, c_L_inverse, c_U_inverse;  // |L| <= c_L m^(1/p), and so on
  Rational C_LU;                                // their sum
};

// Needs 0 < gamma <= C.
LuConstants lu_constants(const Rational& C, const Rational& gamma);

// m^(1/p)
Real growth(const LuConstants& constants, Index m);

}  // namespace infsup::reference::detail
