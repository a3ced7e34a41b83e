// The abstract setting in coordinates. X and Y are R^n with scalar products of their own,
// a(u, v) = v^T A u and f(v) = v^T f. Level k has the subspaces X_k and Y_k, of equal dimension and nested,
// and
//   a(u_k, v) = f(v)   for all v in Y_k.
// Dense is Matrix or RationalMatrix; a vector is a matrix with one column.
#pragma once

#include <vector>

#include "reference/convergence/sequences.hpp"
#include "reference/matrix/block_lu.hpp"

namespace infsup::reference::detail::galerkin {

template <class Dense>
struct Spaces {
  Dense gram;
  std::vector<Dense> bases;  // the columns of the k-th span level k
};

template <class Dense>
struct Hierarchy {
  Dense A, f;
  Spaces<Dense> X, Y;

  Index levels() const { return std::ssize(X.bases); }
};

// V^T A W
template <class Dense>
Dense tested(const Dense& V, const Dense& A, const Dense& W) {
  return V.transpose() * (A * W);
}

// The x in the span of W with V^T A x = V^T f.
template <class Dense>
Dense galerkin_solution(const Dense& V, const Dense& A, const Dense& W, const Dense& f) {
  return W * tested(V, A, W).lu().solve(V.transpose() * f);
}

// u_k
template <class Dense>
Dense solution(const Hierarchy<Dense>& h, Index k) {
  return galerkin_solution(h.Y.bases[k], h.A, h.X.bases[k], h.f);
}

// |x - y|^2
template <class Dense>
typename Dense::Scalar distance2(const Spaces<Dense>& X, const Dense& x, const Dense& y) {
  const Dense difference = x - y;
  return tested(difference, X.gram, difference)(0, 0);
}

// The errors and steps of all levels, without estimators.
Run run_of(const Hierarchy<RationalMatrix>& h);

Hierarchy<Matrix> real_hierarchy(const Hierarchy<RationalMatrix>& h);

}  // namespace infsup::reference::detail::galerkin
