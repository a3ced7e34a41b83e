// Sparse direct solvers from SuiteSparse, with 64-bit indices. Failures throw NumericalError, or
// std::bad_alloc for want of memory.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "fast/linalg/sparse.hpp"
#include "model/level.hpp"

namespace infsup::fast::detail {

struct Umfpack;
struct Cholmod;

// UMFPACK, for the matrix of `system`, which has system.load.size() rows. The factors are those of
// S A S with S = diag(weights)^(-1/2), which makes the test for singularity independent of units and grading.
class SparseLu {
 public:
  SparseLu(const model::LinearSystem& system, const std::vector<double>& weights);
  ~SparseLu();

  std::vector<double> solve(std::vector<double> load, bool transposed = false) const;

 private:
  std::vector<double> scale_;
  std::unique_ptr<Umfpack> umfpack_;
};

// CHOLMOD, for a positive definite matrix given by its rows. It reads the lower triangle.
class SparseCholesky {
 public:
  SparseCholesky(Index size, const Index* starts, const Index* columns, const double* values);
  ~SparseCholesky();

  // In place, for `count` right-hand sides that follow one another.
  void solve(double* x, int count);

 private:
  std::unique_ptr<Cholmod> cholmod_;
};

// (L U)_ij = scales_i A(rows_i, columns_j). Cholesky's has U = L^T and scales 1.
struct Triangles {
  std::vector<Index> rows, columns;
  std::vector<double> scales;
  Sparse L, U;
};

// The factors themselves, of many matrices on one pattern, which is analysed once.
class Factorizer {
 public:
  Factorizer();
  ~Factorizer();

  bool is_positive_definite(const Sparse& A);
  // Of a symmetric matrix. Empty unless it is positive definite.
  std::optional<Triangles> cholesky(const Sparse& A);
  // With pivoting. Empty if the matrix is singular.
  std::optional<Triangles> lu(const Sparse& A);

 private:
  std::unique_ptr<Cholmod> cholmod_;
  std::unique_ptr<Umfpack> umfpack_;
};

}  // namespace infsup::fast::detail
