// What the reference needs beside Eigen's operators, and its heavy decompositions, compiled once. The
// spectral functions are backward stable: their absolute error is a small multiple of n epsilon() |A|.
#pragma once

#include "model/matrix.hpp"
#include "reference/dense.hpp"

namespace infsup::reference::detail {

Matrix real_matrix(const RationalMatrix& A);
Matrix real_matrix(const model::DenseMatrix& A);
RationalMatrix rational_matrix(const model::DenseMatrix& A);
model::DenseMatrix plain_matrix(const Matrix& A);

// Whether elimination meets no zero pivot. Over Rational that is exact.
template <class Dense>
bool is_regular(const Dense& A) {
  return !A.lu().determinant().is_zero();
}

// The lower triangular R with G = R R^T. Throws NumericalError unless G is positive definite.
Matrix cholesky(Matrix G);
// Whether x^T S x >= 0 for all x. S is symmetric.
bool is_semidefinite(RationalMatrix S);
// Whether |A|^2 <= bound_squared in the spectral norm.
bool has_norm_at_most(const RationalMatrix& A, const Rational& bound_squared);

struct Eigensystem {
  Vector values;   // rising
  Matrix vectors;  // orthonormal columns
};
Eigensystem symmetric_eigensystem(const Matrix& S, bool with_vectors = true);
inline Vector symmetric_eigenvalues(const Matrix& S) { return symmetric_eigensystem(S, false).values; }
Vector singular_values(const Matrix& A);  // falling; min(rows, columns) of them

// 0 for an empty matrix.
Real spectral_norm(const Matrix& A);
Real spectral_norm(const RationalMatrix& A);
template <class Expression>
Real spectral_norm(const Eigen::MatrixBase<Expression>& A) {
  return spectral_norm(DenseOf<Expression>(A));
}

// Of a square matrix: 1 / |A^-1|, or 0.
template <class Expression>
Real least_singular_value(const Eigen::MatrixBase<Expression>& A) {
  const Eigen::PartialPivLU<DenseOf<Expression>> lu(A);
  return lu.determinant().is_zero() ? Real(0) : 1 / spectral_norm(lu.inverse());
}

}  // namespace infsup::reference::detail
