// Lemma 27. Let `fine` refine T, let f be affine on the intervals of T, and d = |u_fine - u_T|_L2(0, end; V).
// With beta as in Lemma 24, and eta(S) the root of the sum of squares over a set S of intervals,
//   eta_fine(new)                       <= eta(bisected) / 2 + sqrt(12) beta d,
//   |eta_fine(shared) - eta(shared)|    <= sqrt(12) beta d.
// Squaring the first gives the paper's form for every delta > 0, with q = (1 + delta) / 4 and
// C = 12 beta^2 (1 + 1 / delta).
#pragma once

#include "reference/parabolic/lemma_26.hpp"

namespace infsup::reference::detail::parabolic {

struct EstimatorChange {
  Estimate reduction, stability;
  Real perturbation;  // sqrt(12) beta d, which is part of both right sides
};

EstimatorChange estimator_change(CrankNicolson& scheme, const Real& beta, const Partition& t,
                                 const Partition& fine);

}  // namespace infsup::reference::detail::parabolic
