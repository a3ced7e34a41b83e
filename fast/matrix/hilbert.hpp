// The modified Hilbert matrix: 1 on the diagonal, s/(1 + |i - j|) above it, and the negative of that below.
// The paper has s = 1. Its inf-sup constant is 1 and its norm is bounded, yet the norm of U grows.
#pragma once

#include <vector>

#include "fast/linalg/dense.hpp"
#include "fast/paper.hpp"

namespace infsup::fast::detail {

struct HilbertNorms {
  Index n = 0;
  double M = 0, L = 0, U = 0;
};

// For rising orders. One factorization serves all, since the factors of a leading block lead the factors.
// Only |U| is computed unless `all` is set.
std::vector<HilbertNorms> hilbert_norms(const std::vector<Index>& orders, double s, bool all);

// atan(s pi) / pi, which the jump of the symbol suggests for the growth of |U|. It is not proved.
double suggested_exponent(double s);

}  // namespace infsup::fast::detail
