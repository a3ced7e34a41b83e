// Lemma 5. Estimator reduction  eta_{k+1}^2 <= kappa eta_k^2 + C_est |u_{k+1} - u_k|^2  with 0 < kappa < 1,
// reliability  |u - u_k| <= C_rel eta_k  and quasi-orthogonality with C(N) give, for N >= 1,
//   sum_{k=l}^{l+N} eta_k^2 <= D(N) eta_l^2,   D(N) = 1 + (kappa + C_est C(N-1) C_rel^2) / (1 - kappa).
#pragma once

#include "reference/convergence/sequences.hpp"

namespace infsup::reference::detail {

// D(N) from C(N-1).
Rational summability(const EstimatorConstants& constants, const Rational& C);

// The three steps of the proof, and the conclusion.
struct Lemma5 {
  Sides<Rational> reduced, orthogonal, absorbed, sum;
};

Lemma5 lemma_5_steps(const Run& run, const EstimatorConstants& constants, const Sequence& C, Index l,
                     Index N);

}  // namespace infsup::reference::detail
