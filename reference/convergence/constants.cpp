#include "reference/convergence/constants.hpp"

#include "reference/matrix/constants.hpp"

namespace infsup::reference::detail {

OrthogonalityConstants orthogonality_constants(const Rational& C_a, const Rational& gamma) {
  const LuConstants lu = lu_constants(C_a, gamma);
  // The factors of Lemma 9: C_a / gamma, |U| by Theorem 18, and the block columns of U^-1 by Lemma 19.
  const Rational root = (C_a / gamma) * lu.c_U * (1 / gamma);
  return {root * root, 1 - 2 / lu.p};
}

Real a_priori_quasi_orthogonality(const OrthogonalityConstants& constants, Index N) {
  return to_real(constants.C_qo) * pow(Real(N) + 2, to_real(1 - constants.delta));
}

SublinearGrowth a_priori_growth(const OrthogonalityConstants& orthogonality,
                                const EstimatorConstants& estimator) {
  // (N + 1)^(1-delta) <= 2 N^(1-delta)
  return {summability(estimator, 2 * orthogonality.C_qo), orthogonality.delta};
}

}  // namespace infsup::reference::detail
