// Lemma 24. Let v^T A v >= alpha |v|_V^2, |A v|_V* <= beta |v|_V, v^T M v <= c^2 |v|_V^2, and let the inverse
// inequality |v|_V <= Lambda |M v|_V* hold. With the CFL number cfl = Lambda max |T|, the form a on X_T x Y_T
// has
//   C_a^2    <= 2 + beta^2 + c^2 / end time,
//   gamma^-2 <= max(1/alpha, 1/alpha^2) (1 + beta^2 (1 + cfl^2 / 12)).
// proofs-notes/lemma-24.md derives both.
#pragma once

#include "model/io/arguments.hpp"
#include "reference/paper.hpp"
#include "reference/parabolic/crank_nicolson.hpp"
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
Stability stability_bounds(const SpaceConstants& constants, const Real& cfl, const Real& end_time);

// A user's problem on a partition, as Lemmas 23 to 27 take it.
struct Instance {
  Instance(const char* result, const model::Problem& problem, const model::Markings& T);

  Partition bisected(Partition coarse, const model::Markings& rounds) const;
  // M, A and H, for a dense matrix of so many blocks of theirs.
  SpaceTime<Matrix> operators(Index blocks = 1) const;
  SpaceConstants constants() const;

  model::detail::Check arguments;
  CrankNicolson scheme;
  Partition t;
};

}  // namespace infsup::reference::detail::parabolic
