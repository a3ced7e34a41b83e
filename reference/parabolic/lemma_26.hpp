// Lemma 26. With the constants of Lemma 24, the estimator is reliable on every partition, and discretely
// reliable for a refinement with the CFL number cfl:
//   |u - u_T|_X^2      <= (1 + beta^2) / (12 alpha^2) eta^2,
//   |u_fine - u_T|_X^2 <= (1 + beta^2 (1 + cfl^2 / 12)) / (12 alpha^2) sum of eta(T)^2 over the bisected T.
// It is also efficient, which the paper does not need: eta^2 <= 12 (1 + beta^2) |u - u_T|_X^2.
#pragma once

#include "reference/parabolic/crank_nicolson.hpp"
#include "reference/parabolic/lemma_24.hpp"

namespace infsup::reference::detail::parabolic {

// left <= right. `scale` is the size of the terms that cancel on either side.
struct Estimate {
  Real left, right, scale;
};

struct Reliability {
  Estimate reliability, efficiency;
};

Reliability reliability(CrankNicolson& scheme, const SpaceConstants& constants, const Partition& t);
Estimate discrete_reliability(CrankNicolson& scheme, const SpaceConstants& constants, const Partition& t,
                              const Partition& fine);

// Of the squared indicators on a set of intervals.
Real sum_over(const Values& eta2, const std::vector<Index>& set);

}  // namespace infsup::reference::detail::parabolic
