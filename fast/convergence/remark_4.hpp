// Remark 4: D(N) when quasi-orthogonality holds only up to epsilon times the squared estimators.
#pragma once

#include <cmath>
#include <limits>

#include "fast/convergence/lemma_5.hpp"

namespace infsup::fast::detail {

// D(N) from the C(N-1) of eq:qoN2; infinite if epsilon is too large.
inline double relaxed_summability(const EstimatorConstants& constants, double epsilon, double C) {
  const double gap = std::fma(-constants.C_est, epsilon, 1 - constants.kappa);
  return gap > 0 ? (1 + constants.C_est * C) / gap : std::numeric_limits<double>::infinity();
}

}  // namespace infsup::fast::detail
