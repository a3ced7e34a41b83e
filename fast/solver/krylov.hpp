// Krylov methods for A x = b with a symmetric positive definite preconditioner B. Both minimize the residual
// in the norm |r|_B = (r . B r)^(1/2), which is equivalent to the norm of the error in X when B^-1 is
// equivalent to the Gram matrix of X: the constants are those of inf-sup stability and continuity.
#pragma once

#include <functional>

#include "fast/support/buffer.hpp"

namespace infsup::fast::detail {

// Writes its second argument, whatever that held.
using LinearMap = std::function<void(const double*, double*)>;
// z = B T r, and r becomes T r, for a fixed regular T. A LinearMap is the case T = I; a triangular T gives
// a saddle-point problem the block-triangular preconditioner, which needs less than half of the steps.
using ResidualMap = std::function<void(double*, double*)>;
// From the first residual norm, the one to reach.
using KrylovGoal = std::function<double(double)>;

struct KrylovResult {
  double first_residual = 0;
  double residual = 0;  // by the recurrence, which goes on falling below the rounding of the true one
  int iterations = 0;
  bool stalled = false;
};

// Both add to x the correction for its residual r.
KrylovResult minres(const LinearMap& A, const LinearMap& B, Buffer<double> r, double* x,
                    const KrylovGoal& goal);
// The residual norm is |T r|_B. A stall is a cycle of `restart` steps that gains less than `least_gain`.
KrylovResult gmres(const LinearMap& A, const ResidualMap& B, Buffer<double> r, double* x,
                   const KrylovGoal& goal, int restart = 50, double least_gain = 4);

}  // namespace infsup::fast::detail
