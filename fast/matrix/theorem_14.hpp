// Theorem 14: |L| + |U| + |L^-1| + |U^-1| <= C_LU n^(1/p) with p > 2.
#pragma once

#include "fast/matrix/schatten.hpp"

namespace infsup::fast::detail {

// For |M| <= C and inverses of all leading submatrices at most 1/gamma.
NormPair theorem_14(const Dense& M, double C, double gamma);

}  // namespace infsup::fast::detail
