// The explicit constants of Theorem 18. They grow like (C/gamma)^3, so they are kept as decimal logarithms.
#pragma once

#include "model/basics.hpp"

namespace infsup::fast::detail {

struct LuBounds {
  double exponent_gap = 0;  // 1/2 - 1/p
  double log10_D = 0;       // of the bound for the diagonal blocks of U
  double log10_L = 0, log10_U = 0, log10_L_inverse = 0, log10_U_inverse = 0;  // with the factor m^(1/p)
};

// For m blocks, |M| <= C and |M[j]^-1| <= 1/gamma.
LuBounds lu_bounds(double C, double gamma, model::Index m);

}  // namespace infsup::fast::detail
