// Lemma 23. If f is affine on each interval, the Crank-Nicolson scheme
//   u(0) = u_0,   M (u(t_(i+1)) - u(t_i)) / |T_i| + A u(midpoint) = f(midpoint)
// and the Petrov-Galerkin method a(u, (v, phi)) = int v^T f dt + phi^T M u_0 for all (v, phi) in Y_T have the
// same solution. Both are computed here in rationals.
#pragma once

#include "reference/parabolic/space_time.hpp"

namespace infsup::reference::detail::parabolic {

// Vectors are matrices of one column.
struct RationalEvolution {
  SpaceTime<RationalMatrix> operators;
  std::function<RationalMatrix(const Rational& t)> f;  // may jump at the nodes
  RationalMatrix u_0;

  Evolution rounded() const;
};

// The nodal values, one below the other.
RationalMatrix crank_nicolson_solution(const RationalEvolution& problem, const Partition& t);
RationalMatrix petrov_galerkin_solution(const RationalEvolution& problem, const Partition& t);

}  // namespace infsup::reference::detail::parabolic
