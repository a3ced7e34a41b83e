// Gaussian elimination: linear systems, Cholesky factors, and the exact test for semidefiniteness.
#include "reference/linalg/linear_algebra.hpp"

namespace infsup::reference::detail {
namespace {

// Row `target` += factor times row `source`, from column `first` on.
template <class Dense>
void add_row(Dense& A, Index target, const typename Dense::Scalar& factor, Index source, Index first = 0) {
  for (Index j = first; j < A.cols(); ++j) add_product(A(target, j), factor, A(source, j));
}

template <class Dense>
std::optional<Dense> eliminate(Dense& A, Dense& B) {
  const auto n = static_cast<Index>(A.rows());
  if (A.cols() != n || B.rows() != n) throw std::invalid_argument("linear system whose sizes do not fit");
  for (Index k = 0; k < n; ++k) {
    Index pivot = k;
    for (Index i = k + 1; i < n; ++i) {
      if (abs(A(i, k)) > abs(A(pivot, k))) pivot = i;
    }
    if (A(pivot, k).is_zero()) return std::nullopt;
    for (Index j = 0; j < n; ++j) A(k, j).swap(A(pivot, j));
    for (Index j = 0; j < B.cols(); ++j) B(k, j).swap(B(pivot, j));
    for (Index i = k + 1; i < n; ++i) {
      if (A(i, k).is_zero()) continue;
      const typename Dense::Scalar factor = -A(i, k) / A(k, k);
      add_row(A, i, factor, k, k + 1);
      add_row(B, i, factor, k);
    }
  }
  for (Index k = n - 1; k >= 0; --k) {
    for (Index j = 0; j < B.cols(); ++j) B(k, j) /= A(k, k);
    for (Index i = 0; i < k; ++i) {
      if (!A(i, k).is_zero()) add_row(B, i, -A(i, k), k);
    }
  }
  return std::move(B);
}

template <class Dense>
Dense or_singular(std::optional<Dense> solution) {
  if (!solution) throw model::NumericalError("a linear system is singular");
  return std::move(*solution);
}

}  // namespace

std::optional<Matrix> try_solve(Matrix A, Matrix B) { return eliminate(A, B); }
std::optional<RationalMatrix> try_solve(RationalMatrix A, RationalMatrix B) { return eliminate(A, B); }
Matrix solve(const Matrix& A, const Matrix& B) { return or_singular(try_solve(A, B)); }
RationalMatrix solve(const RationalMatrix& A, const RationalMatrix& B) {
  return or_singular(try_solve(A, B));
}
Vector solve_vector(const Matrix& A, const Vector& b) { return solve(A, Matrix(b)); }
RationalVector solve_vector(const RationalMatrix& A, const RationalVector& b) {
  return solve(A, RationalMatrix(b));
}
Matrix inverse(const Matrix& A) { return solve(A, identity(A.rows())); }
RationalMatrix inverse(const RationalMatrix& A) { return solve(A, rational_identity(A.rows())); }

Matrix cholesky(const Matrix& G) {
  Matrix R = identity(G.rows());
  for (Index j = 0; j < G.rows(); ++j) {
    for (Index i = j; i < G.rows(); ++i) {
      Real known = 0;
      for (Index k = 0; k < j; ++k) add_product(known, R(i, k), R(j, k));
      const Real rest = G(i, j) - known;
      if (i == j && rest <= 0) throw model::NumericalError("a Gram matrix is not positive definite");
      R(i, j) = i == j ? sqrt(rest) : rest / R(j, j);
    }
  }
  return R;
}

// S is semidefinite if its first pivot is positive and the Schur complement is semidefinite, or if its first
// row is zero and the rest is semidefinite. Only the upper triangle is kept up to date.
bool is_semidefinite(RationalMatrix S) {
  for (Index k = 0; k < S.rows(); ++k) {
    if (S(k, k) < 0) return false;
    for (Index i = k + 1; i < S.rows(); ++i) {
      if (S(k, i).is_zero()) continue;
      if (S(k, k).is_zero()) return false;
      add_row(S, i, -S(k, i) / S(k, k), k, i);
    }
  }
  return true;
}

bool has_norm_at_most(const RationalMatrix& A, const Rational& bound_squared) {
  return is_semidefinite(
      add(scaled(-1, product(transpose(A), A)), rational_identity(A.cols()), bound_squared));
}

}  // namespace infsup::reference::detail
