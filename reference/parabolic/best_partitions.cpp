#include "reference/parabolic/best_partitions.hpp"

#include <algorithm>

#include "model/io/arguments.hpp"
#include "reference/parabolic/space_time.hpp"

namespace infsup::reference::detail::parabolic {
namespace {

// Entry N is the best for N bisections.
using BestTable = std::vector<BestPartition>;

// Bellman's step: the best way to share up to `most` bisections between two neighbouring stretches of time.
BestTable joined(const BestTable& early, const BestTable& late, Index most) {
  const Index last_early = std::ssize(early) - 1, last_late = std::ssize(late) - 1;
  BestTable both;
  for (Index N = 0; N <= std::min(most, last_early + last_late); ++N) {
    const auto cost = [&](Index n) { return early[n].cost + late[N - n].cost; };
    Index best = std::max(0, N - last_late);
    for (Index n = best + 1; n <= std::min(N, last_early); ++n) {
      if (cost(n) < cost(best)) best = n;
    }
    both.push_back({cost(best), early[best].t});
    both.back().t.insert(both.back().t.end(), late[N - best].t.begin() + 1, late[N - best].t.end());
  }
  return both;
}

// The bisection trees in which only intervals that cost more than `threshold` have sons.
struct PrunedTrees {
  const IntervalCost& cost;
  Real threshold;
  Real largest_pruned = 0;

  BestTable table(const Rational& left, const Rational& right, Index most) {
    const BestPartition whole{cost(left, right), {left, right}};
    if (most == 0) return {whole};
    if (whole.cost <= threshold) {
      largest_pruned = std::max(largest_pruned, whole.cost);
      return {whole};
    }
    const Rational middle = (left + right) / 2;
    BestTable best = joined(table(left, middle, most - 1), table(middle, right, most - 1), most - 1);
    best.insert(best.begin(), whole);
    return best;
  }
};

// The least of  int (y - v)^2 + (y' - v')^2  over [0, z], for y = e^-t and an affine v.
Real distance_of_exponential(const Real& z) {
  const Real e = exp(-z), weight = 1 + z * z / 12;
  if (z > 1) return 1 - e * e - pow(1 - e, 2) / z - z * pow(1 + e, 2) / (4 * weight);
  // That formula cancels down to z^3 / 12, so here is its series, whose terms are positive.
  Real sum = 0, power = pow(z, 3) / 24;  // z^(m-1) / m!
  for (int m = 4; power * m * m * m > epsilon() * sum; m += 2) {
    sum += (m - 1) * (m * m - 6 * m + 12) * power / 6;
    power *= z * z / ((m + 1) * (m + 2));
  }
  return e * sum / weight;
}

Vector column_of(const Values& x) { return Eigen::Map<const Vector>(x.data(), std::ssize(x)); }

}  // namespace

// A bisection below a pruned interval gains at most that interval's cost. So nothing is lost by pruning once
// every bisection in the table gains at least as much.
std::vector<BestPartition> best_partitions(const Partition& initial, const IntervalCost& cost, Index most) {
  for (Real threshold = std::numeric_limits<double>::infinity();;) {
    PrunedTrees trees{cost, threshold};
    BestTable best{{0, {initial[0]}}};
    for (Index i = 0; i < interval_count(initial); ++i)
      best = joined(best, trees.table(initial[i], initial[i + 1], most), most);
    best.resize(most + 1, BestPartition(best.back()));

    const auto gains_too_little = [&](const BestPartition& before, const BestPartition& after) {
      return before.cost - after.cost < trees.largest_pruned;
    };
    if (trees.largest_pruned == 0 || std::ranges::adjacent_find(best, gains_too_little) == best.end())
      return best;
    threshold = trees.largest_pruned / 16;
  }
}

Real best_constant(const Values& eta2, const Real& s) {
  Real C_best = 0;
  for (Index N = 0; N < std::ssize(eta2); ++N) C_best = std::max(C_best, sqrt(eta2[N]) * pow(Real(N + 1), s));
  return C_best;
}

// In the eigenvectors of A over M, each coefficient solves y' + lambda y = g. On an initial interval it is an
// affine function plus w exp(-lambda (t - t_i)), and only the second part costs anything.
IntervalCost approximation_cost(CrankNicolson& scheme, const Partition& initial) {
  const SpaceTime<Matrix> S = space_time(scheme.evolution);
  const model::detail::Check check("approximation_cost");
  check.need(S.A == S.H, "A = H").need(scheme.evolution.degree.value_or(2) <= 1, "an affine source");
  const Matrix R_inverse = cholesky(S.M).inverse();
  const Eigensystem modes = symmetric_eigensystem(R_inverse * S.A * R_inverse.transpose());
  const Matrix to_modes = modes.vectors.transpose() * R_inverse;
  const Vector& lambda = modes.values;

  Vector y = to_modes * column_of(scheme.load(initial)[0]);
  Matrix w(y.size(), interval_count(initial));
  for (Index i = 0; i < w.cols(); ++i) {
    const Vector mean = to_modes * column_of(scheme.source(initial, i).mean);
    const Vector slope = to_modes * column_of(scheme.source(initial, i).slope);
    const Real k = step(initial, i);
    for (Index j = 0; j < w.rows(); ++j) {
      const auto affine = [&](const Real& from_midpoint) {
        return (mean(j) + from_midpoint * slope(j) - slope(j) / lambda(j)) / lambda(j);
      };
      w(j, i) = y(j) - affine(-k / 2);
      y(j) = affine(k / 2) + w(j, i) * exp(-lambda(j) * k);
    }
  }

  return [initial, lambda, w](const Rational& left, const Rational& right) {
    const auto i = std::ranges::upper_bound(initial, left) - initial.begin() - 1;
    Real distance2 = 0;
    for (Index j = 0; j < w.rows(); ++j) {
      const Real amplitude = w(j, i) * exp(-lambda(j) * to_real(left - initial[i]));
      distance2 += amplitude * amplitude * distance_of_exponential(lambda(j) * to_real(right - left));
    }
    return 12 * distance2;
  };
}

}  // namespace infsup::reference::detail::parabolic
