// Proposition 13: |L| + |U^-1| <= C_LU n^(1/p) with p > 2.
#pragma once

#include "fast/matrix/schatten.hpp"

namespace infsup::fast::detail {

// For |M| <= C and inverses of all leading submatrices at most 1/gamma.
NormPair proposition_13(const Dense& M, double C, double gamma);

}  // namespace infsup::fast::detail
