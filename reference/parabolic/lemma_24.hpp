// Lemma 24. Let v^T A v >= alpha |v|_V^2, |A v|_V* <= beta |v|_V, v^T M v <= c^2 |v|_V^2, and let the inverse
// inequality |v|_V <= Lambda |M v|_V* hold. With the CFL number cfl = Lambda max |T|, the form a on X_T x Y_T
// has
//   C_a^2    <= 2 + beta^2 + c^2 / end time,
//   gamma^-2 <= max(1/alpha, 1/alpha^2) (1 + beta^2 (1 + cfl^2 / 12)).
// proofs-notes/lemma-24.md derives both.
#pragma once

#include "reference/parabolic/space_time.hpp"

namespace infsup::reference::detail::parabolic {

// The best ones, as eigenvalues.
struct SpaceConstants {
  explicit SpaceConstants(const SpaceTime<Matrix>& operators);

  Real alpha, beta, c_squared, Lambda;

  Real cfl(const Partition& t) const { return Lambda * largest_step(t); }
};

struct Stability {
  Real inf_sup, continuity;
};

// The extreme singular values of the matrix in orthonormal bases.
Stability measured_stability(const SpaceTime<Matrix>& operators, const Partition& t);
// A lower bound for gamma and an upper bound for C_a.
Stability lemma_24(const SpaceConstants& constants, const Real& cfl, const Real& end_time);

}  // namespace infsup::reference::detail::parabolic
