// The Crank-Nicolson scheme: u_T is continuous and piecewise affine, u_T(0) = u_0, and on T_i = [t_i,
// t_(i+1)]
//   M (u_T(t_(i+1)) - u_T(t_i)) / |T_i| + A u_T(midpoint) = mean of f.
// Its estimator is eta(T)^2 = |T|^2 |(P f)' - A u_T'|^2_L2(T; V*) + 12 |f - P f|^2_L2(T; V*). That is the
// paper's for an affine f, and for any f it is 12 times the squared residual |f - M u_T' - A u_T|^2_L2(T;
// V*).
#pragma once

#include <map>

#include "reference/parabolic/source.hpp"

namespace infsup::reference::detail::parabolic {

// A member of X_T, by its values at the nodes.
using Trajectory = std::vector<Values>;

class CrankNicolson {
 public:
  explicit CrankNicolson(Evolution data) : evolution(std::move(data)), riesz_(evolution.H) {}

  Trajectory solve(const Partition& t);
  // Of the Petrov-Galerkin method: M u_0, then the integral of f over each interval.
  std::vector<Values> load(const Partition& t);
  Values indicators(const Partition& t, const Trajectory& u);  // squared

  // Squares of the norms of L^2(0, end; V) and of X.
  Real V_norm_squared(const Partition& t, const Trajectory& u) const;
  Real X_norm_squared(const Partition& t, const Trajectory& u) const;
  // What the estimator is small against, in any units: the square of M u' in L^2(V*). For a steady state, a
  // tenth of f joins it, as far as f is seen by testing with u.
  Real size_squared(const Partition& t, const Trajectory& u);

  const LocalSource& source(const Partition& t, Index i);
  // The largest among H and the matrices of the steps so far.
  double condition_number() const;

  const Evolution evolution;

 private:
  Real dual_square(const Values& g) const { return dot(g, riesz_.solve(g)); }

  SparseLu riesz_;
  std::map<Rational, SparseLu> steppers_;  // M + k/2 A for each k
  std::map<std::pair<Rational, Rational>, LocalSource> sources_;
};

// u_fine - u_coarse on the finer partition.
Trajectory increment(const Partition& coarse, const Trajectory& u_coarse, const Partition& fine,
                     Trajectory u_fine);

}  // namespace infsup::reference::detail::parabolic
