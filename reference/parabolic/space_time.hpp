// The Petrov-Galerkin method behind the scheme. X_T holds the continuous, piecewise affine functions, and Y_T
// the pairs (v, phi) of a piecewise constant function and a vector, with |(v, phi)|^2 = int |v|_V^2 + phi^T M
// phi.
//   a(u, (v, phi)) = int v^T (M u' + A u) dt + phi^T M u(0)
// A trial function is its N + 1 nodal values, one below the other; a test function is phi, then its N values.
// `Dense` is Matrix or RationalMatrix.
#pragma once

#include "reference/linalg/linear_algebra.hpp"
#include "reference/parabolic/evolution.hpp"

namespace infsup::reference::detail::parabolic {

template <class Dense>
struct SpaceTime {
  Dense M, A, H;

  Dense matrix(const Partition& t) const;  // rows are test functions
  Dense trial_gram(const Partition& t) const;
  Dense test_gram(const Partition& t) const;
  // From the coefficients on a partition to those on a refinement.
  Dense trial_prolongation(const Partition& coarse, const Partition& fine) const;
  Dense test_prolongation(const Partition& coarse, const Partition& fine) const;
};

SpaceTime<Matrix> space_time(const Evolution& evolution);
// The vectors one below the other, as one column.
Matrix stacked(const std::vector<Values>& blocks);

}  // namespace infsup::reference::detail::parabolic
