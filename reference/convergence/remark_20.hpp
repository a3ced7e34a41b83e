// Remark 20. Before the fact, Cea's estimate bounds every step, which gives C(N) of the order of N:
//   |u_{k+1} - u_k| <= 2 (C_a/gamma) |u - u_l|   for k >= l.   (The paper omits C_a/gamma.)
// After the fact, linear convergence eta_{l+k}^2 <= C q^k eta_l^2 and reliability bound the whole sum:
//   sum_{k>=l} |u_{k+1} - u_k|^2 <= 2 C_rel^2 C (1 + q) / (1 - q) eta_l^2.
#pragma once

#include "reference/convergence/sequences.hpp"

namespace infsup::reference::detail {

// The first inequality, squared.
Sides<Real> step_before_the_fact(const Run& run, const Real& C_a, const Real& gamma, Index l, Index k);

// The way to the second: the sum is at most 2 C_rel^2 sum_{k>=l} (eta_k^2 + eta_{k+1}^2).
Sides<Rational> steps_by_estimators(const Run& run, const Rational& C_rel, Index l);

}  // namespace infsup::reference::detail
