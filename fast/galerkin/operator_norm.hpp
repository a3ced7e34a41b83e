// Norms of operators between spaces with Gram matrices, by Lanczos' method in the scalar product of the
// domain.
#pragma once

#include <functional>

#include "fast/galerkin/form.hpp"
#include "fast/linalg/lanczos.hpp"

namespace infsup::fast::detail::galerkin {

// Lanczos' method comes from below.
struct Estimate {
  double value = 0;
  double error = 0;  // relative: what the second half of the iteration added
};

using Riesz = Lanczos::Riesz;
using Map = Lanczos::Map;

// The supremum of sqrt(x . S x) / |x| on a space of this dimension within R^n. S is symmetric and
// semidefinite.
Estimate root_of_largest_eigenvalue(Index n, Index dimension, const Map& S, const Riesz& riesz);

// A space with this Gram matrix, or its dual.
struct Norm {
  const Form& gram;
  bool is_dual = false;

  Vector functional_of(const Vector& x) const { return is_dual ? gram.solve(x) : gram.times(x); }
  Vector representative(const Vector& w) const { return is_dual ? gram.times(w) : gram.solve(w); }
};

// T(x, false) applies the operator, and T(x, true) its transpose.
using Operator = std::function<Vector(const Vector&, bool transposed)>;

Estimate operator_norm(const Operator& T, const Norm& from, const Norm& to);

}  // namespace infsup::fast::detail::galerkin
