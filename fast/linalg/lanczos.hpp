// Lanczos' method for the largest eigenvalue, and two rules that end it. Starts are pseudo-random, but fixed.
#pragma once

#include <functional>
#include <vector>

#include "fast/linalg/dense.hpp"

namespace infsup::fast::detail {

// The iteration stops once the residual is below this share of the eigenvalue.
inline constexpr double lanczos_tolerance = 1e-13;

// Replaces X by S X, for a symmetric positive semidefinite S. X has one column or many.
using SymmetricOperator = std::function<void(Dense& X)>;

struct Eigenpair {
  double value = 0;
  Column vector{};  // of length 1
};

// For S x = lambda G x, with S symmetric and semidefinite, in the scalar product of G.
class Lanczos {
 public:
  using Map = std::function<Column(const Column&)>;
  // G^-1 w. On a subspace it also makes w the functional that this vector represents on the whole space.
  using Riesz = std::function<Column(Column& w)>;

  // Without `riesz`, G = I. A `capacity` keeps the basis orthogonal, and bounds the steps; 0 keeps two
  // vectors.
  Lanczos(Column start, Index capacity, Map S, Riesz riesz = {});

  // Returns false, and adds nothing, once the basis spans an invariant space.
  bool step();
  // The largest Ritz value, which rises with the steps.
  double value();
  // For G = I and a kept basis: whether the residual is within lanczos_tolerance, and the Ritz pair.
  bool has_converged();
  Eigenpair pair();
  // What the last step left outside the basis, as a functional.
  const Column& remainder() const { return w_; }

 private:
  Column ritz_vector();

  Map S_;
  Riesz riesz_;
  bool keeps_basis_;
  Column w_;
  Dense basis_, functionals_;  // these are G times those, unless G = I
  std::vector<double> alpha_, beta_;
  double lower_bound_ = 0;
};

// The largest eigenvalue of A over B, once the last third of the steps has gained less than the relative
// `tolerance`. It keeps few vectors, as they may be very long.
using VectorMap = std::function<std::vector<double>(const std::vector<double>&)>;
double settled_eigenvalue(std::size_t size, const VectorMap& A, const VectorMap& B_inverse, double tolerance);

// If the top of the spectrum is too crowded for n/4 steps, this forms S and calls LAPACK.
Eigenpair largest_eigenpair(Index n, const SymmetricOperator& S);
// The best of so many steps: a lower bound.
Eigenpair rough_eigenpair(Index n, const SymmetricOperator& S, Index steps);

// A triangular shape halves the work.
double spectral_norm(const Dense& A, Shape shape = Shape::full);

}  // namespace infsup::fast::detail
