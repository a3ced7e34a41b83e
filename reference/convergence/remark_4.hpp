// Remark 4. Quasi-orthogonality may be relaxed further (eq:qoN2), to
//   sum_{k=l}^{l+N} (|u_{k+1} - u_k|^2 - epsilon eta_k^2) <= C(N) eta_l^2.
// If epsilon < (1 - kappa) / C_est, Lemma 5 holds with kappa + C_est epsilon for kappa, and 1 for C_rel.
#pragma once

#include "reference/convergence/lemma_5.hpp"

namespace infsup::reference::detail {

// The least C(0), ..., C(F-1) >= 0 of eq:qoN2.
Sequence observed_relaxed_orthogonality(const Run& run, const Rational& epsilon);

// D(N) from C(N-1).
Rational relaxed_summability(const EstimatorConstants& constants, const Rational& epsilon, const Rational& C);

Sides<Rational> remark_4(const Run& run, const EstimatorConstants& constants, const Rational& epsilon,
                         const Sequence& C, Index l, Index N);

}  // namespace infsup::reference::detail
