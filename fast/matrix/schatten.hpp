// Schatten norms |A|_p, and the two sides of Hoelder's inequality |A B|_r <= |A|_p |B|_q for 1/r = 1/p + 1/q.
#pragma once

#include <limits>

#include "fast/linalg/dense.hpp"

namespace infsup::fast::detail {

inline constexpr double spectral = std::numeric_limits<double>::infinity();

// Of an inequality left <= right.
struct NormPair {
  double left = 0, right = 0;
};

// For 1 <= p <= spectral. Only p = 2, 4 and spectral avoid a singular value decomposition.
double schatten_norm(const Dense& A, double p);

NormPair hoelder(const Dense& A, double p, const Dense& B, double q);

}  // namespace infsup::fast::detail
