// A bilinear form as a square sparse matrix with its factors.
#pragma once

#include <memory>

#include "fast/linalg/direct.hpp"

namespace infsup::fast::detail::galerkin {

using Vector = Eigen::VectorXd;

Vector times(const Sparse& A, const Vector& x);
Vector transposed_times(const Sparse& A, const Vector& x);
// Entries in [-1, 1] without structure, the same on every run.
Vector noise_vector(Index n);

class Form {
 public:
  enum class Kind { general, scalar_product };

  // Rows and columns should be of like size. Throws NumericalError if the matrix is not regular, or as a
  // scalar product not positive definite. One Form serves one thread at a time.
  Form(const Sparse& matrix, Kind kind);

  Index size() const { return static_cast<Index>(matrix_.rows()); }
  const Sparse& matrix() const { return matrix_; }
  Vector times(const Vector& x, bool transposed = false) const;
  Vector solve(const Vector& f, bool transposed = false) const;

 private:
  Vector substitute(const Vector& f, bool transposed) const;

  Sparse matrix_;
  std::unique_ptr<SparseLu> lu_;
  std::unique_ptr<SparseCholesky> cholesky_;
  bool needs_refinement_ = false;
};

}  // namespace infsup::fast::detail::galerkin
