#include "reference/linalg/linear_algebra.hpp"

#include <Eigen/Eigenvalues>

namespace infsup::reference::detail {

Matrix real_matrix(const RationalMatrix& A) {
  return A.unaryExpr([](const Rational& x) { return to_real(x); });
}

Matrix real_matrix(const model::DenseMatrix& A) {
  return Matrix::NullaryExpr(A.rows, A.columns, [&](Index i, Index j) { return to_real(A.at(i, j)); });
}

RationalMatrix rational_matrix(const model::DenseMatrix& A) {
  const auto entry = [&](Index i, Index j) { return to_rational(A.at(i, j)); };
  return RationalMatrix::NullaryExpr(A.rows, A.columns, entry);
}

model::DenseMatrix plain_matrix(const Matrix& A) {
  model::DenseMatrix plain{static_cast<Index>(A.rows()), static_cast<Index>(A.cols())};
  for (Index k = 0; k < A.size(); ++k) {
    model::Number entry = to_number(A(k));
    plain.values.push_back(entry.value);
    plain.digits.push_back(std::move(entry.digits));
  }
  return plain;
}

// This is Eigen::LLT without its blocked variant, which gains nothing here and is slow to compile.
Matrix cholesky(Matrix G) {
  if (Eigen::internal::llt_inplace<Real, Eigen::Lower>::unblocked(G) >= 0)
    throw model::NumericalError("a Gram matrix is not positive definite");
  return G.triangularView<Eigen::Lower>();
}

// By hand, since Eigen's LDLT may break down on a zero pivot. S is semidefinite if its first pivot is
// positive and the Schur complement is semidefinite, or if its first row is zero and the rest is.
bool is_semidefinite(RationalMatrix S) {
  for (Index k = 0; k < S.rows(); ++k) {
    if (S(k, k) < 0) return false;
    for (Index i = k + 1; i < S.rows(); ++i) {
      if (S(k, i).is_zero()) continue;
      if (S(k, k).is_zero()) return false;
      const Rational factor = S(k, i) / S(k, k);
      for (Index j = i; j < S.cols(); ++j) S(i, j) -= factor * S(k, j);  // the upper triangle is enough
    }
  }
  return true;
}

bool has_norm_at_most(const RationalMatrix& A, const Rational& bound_squared) {
  return is_semidefinite(bound_squared * RationalMatrix::Identity(A.cols(), A.cols()) - A.transpose() * A);
}

// In two steps, since Eigen::SelfAdjointEigenSolver::compute would bring in the blocked kernels again.
Eigensystem symmetric_eigensystem(const Matrix& S, bool with_vectors) {
  const Index n = S.rows();
  const Real unit = S.norm();
  if (!isfinite(unit)) throw model::NumericalError("eigenvalues of a matrix that is not finite");
  if (unit.is_zero()) return {Vector(n), Matrix::Identity(n, n)};
  const Eigen::Tridiagonalization<Matrix> T(S / unit);
  Eigen::SelfAdjointEigenSolver<Matrix> solver;
  solver.computeFromTridiagonal(T.diagonal(), T.subDiagonal(),
                                with_vectors ? Eigen::ComputeEigenvectors : Eigen::EigenvaluesOnly);
  if (solver.info() != Eigen::Success)
    throw model::NumericalError("the QR iteration for eigenvalues did not converge");
  Matrix Q = with_vectors ? solver.eigenvectors() : Matrix();
  for (Index k = n - 2; with_vectors && k >= 0; --k) {
    Matrix v(n, 1);  // of the k-th Householder reflection
    for (Index i = k + 1; i < n; ++i) v(i) = i == k + 1 ? Real(1) : T.packedMatrix()(i, k);
    const Matrix along_v = v * Matrix(v.transpose() * Q);
    Q -= T.householderCoefficients()(k) * along_v;
  }
  return {unit * solver.eigenvalues(), Q};
}

// They are the largest eigenvalues of [0 A^T; A 0], whose lower triangle is all that is read. Those of A^T A
// would give the small ones half the digits.
Vector singular_values(const Matrix& A) {
  Matrix S = Matrix::Zero(A.rows() + A.cols(), A.rows() + A.cols());
  S.bottomLeftCorner(A.rows(), A.cols()) = A;
  return symmetric_eigenvalues(S).reverse().head(std::min(A.rows(), A.cols())).cwiseAbs();
}

Real spectral_norm(const Matrix& A) {
  if (A.size() == 0) return 0;
  if (A.rows() < A.cols()) return spectral_norm(A.transpose());
  return sqrt(symmetric_eigenvalues(A.transpose() * A)(A.cols() - 1));
}

Real spectral_norm(const RationalMatrix& A) { return spectral_norm(real_matrix(A)); }

}  // namespace infsup::reference::detail
