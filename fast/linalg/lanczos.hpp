// Largest eigenvalues and spectral norms by Lanczos' method, from a fixed pseudo-random start.
#pragma once

#include <functional>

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

// If the top of the spectrum is too crowded for n/4 steps, this forms S and calls LAPACK.
Eigenpair largest_eigenpair(Index n, const SymmetricOperator& S);
// The best of so many steps: a lower bound.
Eigenpair rough_eigenpair(Index n, const SymmetricOperator& S, Index steps);

// A triangular shape halves the work.
double spectral_norm(const Dense& A, Shape shape = Shape::full);

}  // namespace infsup::fast::detail
