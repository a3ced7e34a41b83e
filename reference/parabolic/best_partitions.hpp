// The best partitions that bisection reaches, by dynamic programming.
//
// The indicator of an interval depends on all earlier steps, so the estimator is no sum of costs of single
// intervals. But such a sum bounds it from below, and the programme minimises that sum. The least sum and the
// estimator of the partition that attains it then enclose the least estimator.
#pragma once

#include "reference/parabolic/crank_nicolson.hpp"

namespace infsup::reference::detail::parabolic {

// Of the interval [left, right]. It is not negative, and no less than that of its two halves together.
using IntervalCost = std::function<Real(const Rational& left, const Rational& right)>;

struct BestPartition {
  Real cost;
  Partition t;
};

// Entry N has the least sum of costs among all partitions that at most N bisections make of `initial`.
std::vector<BestPartition> best_partitions(const Partition& initial, const IntervalCost& cost, Index most);

// The least C_best with eta_N (N + 1)^s <= C_best for N = 0, 1, ... as far as the squares go.
Real best_constant(const Values& eta2, const Real& s);

// 12 times the squared distance, in X on the interval, of the exact solution from the affine functions. The
// sum is at most eta^2, since eta^2 / 12 = |u - u_T|_X^2 + |(u - u_T)(end)|^2. That needs A = H, and a source
// that is affine on the intervals of `initial`.
IntervalCost approximation_cost(CrankNicolson& scheme, const Partition& initial);

}  // namespace infsup::reference::detail::parabolic
