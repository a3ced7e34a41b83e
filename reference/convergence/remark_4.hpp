// Remark 4. Quasi-orthogonality may be relaxed further, to
//   sum_{k=l}^{l+N} (|u_{k+1} - u_k|^2 - epsilon eta_k^2) <= C(N) eta_l^2.
// If epsilon < (1 - kappa) / C_est, Lemma 5 holds with kappa + C_est epsilon for kappa, and 1 for C_rel.
#pragma once

#include "reference/convergence/lemma_5.hpp"

namespace infsup::reference::detail {

// The least C(0), ..., C(F-1) >= 0 of that inequality.
Sequence observed_relaxed_orthogonality(const Run& run, const Rational& epsilon);

// D(N) from C(N-1).
Rational relaxed_summability(const EstimatorConstants& constants, const Rational& epsilon, const Rational& C);

}  // namespace infsup::reference::detail
