#include "fast/galerkin/form.hpp"

#include <random>

namespace infsup::fast::detail::galerkin {

Vector times(const Sparse& A, const Vector& x) { return A * x; }

Vector transposed_times(const Sparse& A, const Vector& x) { return A.transpose() * x; }

Vector noise_vector(Index n) {
  std::mt19937_64 random(n);
  Vector x(n);
  for (double& entry : x) entry = static_cast<double>(random() >> 11U) * 0x1p-52 - 1;
  return x;
}

Form::Form(const Sparse& matrix, Kind kind) : matrix_(matrix) {
  matrix_.makeCompressed();
  const Index n = size();
  const double scale = largest_entry(matrix_);
  if (scale == 0) throw model::NumericalError("the matrix vanishes");
  if (kind == Kind::scalar_product) {
    cholesky_ = std::make_unique<SparseCholesky>(n, matrix_.outerIndexPtr(), matrix_.innerIndexPtr(),
                                                 matrix_.valuePtr());
  } else {
    const Index* starts = matrix_.outerIndexPtr();
    model::LinearSystem system{{},
                               {matrix_.innerIndexPtr(), matrix_.innerIndexPtr() + starts[n]},
                               {matrix_.valuePtr(), matrix_.valuePtr() + starts[n]},
                               std::vector<double>(n),
                               {}};
    for (Index i = 0; i < n; ++i) system.rows.resize(starts[i + 1], i);
    lu_ = std::make_unique<SparseLu>(system, std::vector<double>(n, scale));
  }

  // The pivots are chosen for sparsity. Where that has cost digits, one step of refinement restores them.
  const Vector f = noise_vector(n);
  const Vector x = substitute(f, false);
  const double size_of_terms = scale * x.cwiseAbs().maxCoeff();
  if (!(size_of_terms < 1e14)) throw model::NumericalError("the matrix is singular");
  needs_refinement_ = lu_ && (f - times(x)).cwiseAbs().maxCoeff() > (n < 1000 ? 0 : 1e-14) * size_of_terms;
}

Vector Form::times(const Vector& x, bool transposed) const {
  return transposed ? transposed_times(matrix_, x) : galerkin::times(matrix_, x);
}

Vector Form::solve(const Vector& f, bool transposed) const {
  Vector x = substitute(f, transposed);
  if (needs_refinement_) x += substitute(f - times(x, transposed), transposed);
  return x;
}

Vector Form::substitute(const Vector& f, bool transposed) const {
  Vector x = f;
  if (cholesky_) {
    cholesky_->solve(x.data(), 1);
  } else {
    std::ranges::copy(lu_->solve({f.data(), f.data() + f.size()}, transposed), x.data());
  }
  return x;
}

}  // namespace infsup::fast::detail::galerkin
