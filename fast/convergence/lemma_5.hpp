// Lemma 5: the summability constant D(N) of the squared estimators.
#pragma once

namespace infsup::fast::detail {

struct EstimatorConstants {
  double kappa, C_est, C_rel;
};

// D(N) from C(N-1), as one fraction of positive terms.
inline double summability(const EstimatorConstants& constants, double C) {
  return (1 + constants.C_est * C * constants.C_rel * constants.C_rel) / (1 - constants.kappa);
}

}  // namespace infsup::fast::detail
