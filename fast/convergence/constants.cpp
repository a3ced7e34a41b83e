#include "fast/convergence/constants.hpp"

#include <algorithm>
#include <cmath>

namespace infsup::fast::detail {

OrthogonalityConstants orthogonality_constants(double C_a, double gamma) {
  const double r = gamma / C_a;
  return {std::log(100.0) + 2 * std::log1p(r) - 10 * std::log(r), r * r / 36};
}

double log_a_priori_quasi_orthogonality(const OrthogonalityConstants& constants, model::Index N) {
  return constants.log_C_qo + (1 - constants.delta) * std::log(N + 2.0);
}

SublinearGrowth a_priori_growth(const OrthogonalityConstants& orthogonality,
                                const EstimatorConstants& estimator) {
  // D_tilde = (1 + e^x) / (1 - kappa)
  const double x = std::log(2 * estimator.C_est) + 2 * std::log(estimator.C_rel) + orthogonality.log_C_qo;
  return {std::max(x, 0.0) + std::log1p(std::exp(-std::abs(x))) - std::log1p(-estimator.kappa),
          orthogonality.delta};
}

}  // namespace infsup::fast::detail
