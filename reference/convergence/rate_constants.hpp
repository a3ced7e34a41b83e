// The constants of Theorem 3, in the order of its steps. They are those of proofs-notes/coq/RateConstants.v.
#pragma once

#include "reference/paper.hpp"

namespace infsup::reference::detail {

// Estimator reduction with the weight d of Young's inequality, and C_dlr for C_rel.
// kappa < 1 exactly for d < d_max.
EstimatorConstants reduction_constants(const AxiomConstants& axioms, const Rational& theta,
                                       const Rational& d);
Rational d_max(const AxiomConstants& axioms, const Rational& theta);

Rational C_mon_of(const AxiomConstants& axioms);
Real lambda_of(const AxiomConstants& axioms, const Rational& theta);
// The right side of the comparison.
Real most_marked(const RateHypotheses& hypotheses, const Rational& eta2);
Real C_geo(const Rational& C_lin, const Rational& q, const Rational& s);

}  // namespace infsup::reference::detail
