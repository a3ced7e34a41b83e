// Krylov methods for A x = b with a symmetric positive definite preconditioner B. Both minimize the residual
// in the norm |r|_B = (r . B r)^(1/2), which is equivalent to the norm of the error in X when B^-1 is
// equivalent to the Gram matrix of X: the constants are those of inf-sup stability and continuity.
#pragma once

#include <functional>

#include "fast/linalg/buffer.hpp"

namespace infsup::fast::detail {

// Writes its second argument, whatever that held.
template <class Number>
using LinearMapIn = std::function<void(const Number*, Number*)>;
using LinearMap = LinearMapIn<double>;
// z = B T r, and r becomes T r, for a fixed regular T. A LinearMap is the case T = I; a triangular T gives
// a saddle-point problem the block-triangular preconditioner, which needs less than half of the steps.
template <class Number>
using ResidualMapIn = std::function<void(Number*, Number*)>;
using ResidualMap = ResidualMapIn<double>;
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

// A and B as for gmres, on vectors of half the size.
struct SinglePrecision {
  LinearMapIn<float> A;
  ResidualMapIn<float> B;
};

// Single precision is trusted to reduce a residual this far.
inline constexpr double single_reduction = 1e-3;

// One cycle of GMRES in single precision, which ends at the goal or at single_reduction, or else stalls.
KrylovResult gmres_cycle(const SinglePrecision& maps, Buffer<double> r, double* x, const KrylovGoal& goal,
                         int steps);

}  // namespace infsup::fast::detail
