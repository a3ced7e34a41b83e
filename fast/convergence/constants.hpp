// The constants that inf-sup stability alone gives, in closed form and in logarithms.
#pragma once

#include "fast/convergence/remark_7.hpp"
#include "fast/paper.hpp"

namespace infsup::fast::detail {

// C(N) = C_qo (N + 2)^(1-delta)
struct OrthogonalityConstants {
  double log_C_qo, delta;
};

// Needs 0 < gamma <= C_a.
OrthogonalityConstants orthogonality_constants(double C_a, double gamma);
double log_a_priori_quasi_orthogonality(const OrthogonalityConstants& constants, model::Index N);
SublinearGrowth a_priori_growth(const OrthogonalityConstants& orthogonality,
                                const EstimatorConstants& estimator);

}  // namespace infsup::fast::detail
