// Sparse direct solvers from SuiteSparse, with 64-bit indices. Failures throw NumericalError, or
// std::bad_alloc for want of memory.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "model/level.hpp"

namespace infsup::fast::detail {

using model::Index;

// UMFPACK, for the matrix of `system`, which has system.load.size() rows. The factors are those of
// S A S with S = diag(weights)^(-1/2), which makes the test for singularity independent of units and grading.
class SparseLu {
 public:
  SparseLu(const model::LinearSystem& system, const std::vector<double>& weights);
  ~SparseLu();
  SparseLu(const SparseLu&) = delete;
  SparseLu& operator=(const SparseLu&) = delete;

  std::vector<double> solve(std::vector<double> load, bool transposed = false) const;

 private:
  struct Factors;
  std::unique_ptr<Factors> factors_;
};

// CHOLMOD, for a positive definite matrix given by its rows.
class SparseCholesky {
 public:
  SparseCholesky(std::span<const Index> starts, std::span<const Index> columns,
                 std::span<const double> values);
  ~SparseCholesky();
  SparseCholesky(const SparseCholesky&) = delete;
  SparseCholesky& operator=(const SparseCholesky&) = delete;

  // In place, for `count` right-hand sides that follow one another.
  void solve(double* x, int count);

 private:
  struct Factors;
  std::unique_ptr<Factors> factors_;
};

}  // namespace infsup::fast::detail
