// The dense linear algebra behind the constants of the axioms, in double precision.
#pragma once

#include <vector>

#include "fast/linalg/dense.hpp"

namespace infsup::fast::detail::axioms {

using model::Index;

// Z^T F Z
Dense restricted(const Dense& F, const Dense& Z);
// x^T G x
double square(const Dense& G, const Column& x);

// Bases of nested trial and test spaces, in the coefficients of the last.
struct NestedBases {
  std::vector<Dense> trial, test;
};
// The least W with sum_k |(Pi_(k+1) - Pi_k) v|^2 <= W |v|^2 on the last trial space, where Pi_k is the
// Galerkin projection of the form A. For v = u_F - u_l that is quasi-orthogonality with C(N) = W, whatever
// the load.
double worst_quasi_orthogonality(const Dense& A, const Dense& G, const NestedBases& bases);

}  // namespace infsup::fast::detail::axioms
