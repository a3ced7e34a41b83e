// Dense linear algebra over Real and Rational. Over Rational every function is exact. The spectral functions
// are backward stable: their absolute error is a small multiple of n epsilon() |A|.
#pragma once

#include <optional>

#include "model/matrix.hpp"
#include "reference/dense.hpp"

namespace infsup::reference::detail {

// arithmetic.cpp
Matrix real_matrix(const RationalMatrix& A);
Vector real_vector(const RationalVector& x);
Matrix real_matrix(const model::DenseMatrix& A);
RationalMatrix rational_matrix(const model::DenseMatrix& A);
RationalMatrix rational_matrix(const Matrix& A);
model::DenseMatrix plain_matrix(const Matrix& A);

Matrix identity(Index n);
RationalMatrix rational_identity(Index n);
Matrix transpose(const Matrix& A);
RationalMatrix transpose(const RationalMatrix& A);
Matrix product(const Matrix& A, const Matrix& B);
RationalMatrix product(const RationalMatrix& A, const RationalMatrix& B);
Vector times(const Matrix& A, const Vector& x);
RationalVector times(const RationalMatrix& A, const RationalVector& x);
Real dot(const Vector& x, const Vector& y);
Rational dot(const RationalVector& x, const RationalVector& y);
// A + factor B
Matrix add(const Matrix& A, const Matrix& B, const Real& factor = 1);
RationalMatrix add(const RationalMatrix& A, const RationalMatrix& B, const Rational& factor = 1);
Matrix scaled(const Real& factor, const Matrix& A);
RationalMatrix scaled(const Rational& factor, const RationalMatrix& A);
// The sum of the squares of the entries.
Real frobenius_squared(const Matrix& A);
Rational frobenius_squared(const RationalMatrix& A);
// sum += a b, without the allocation of a temporary.
void add_product(Real& sum, const Real& a, const Real& b);
void add_product(Rational& sum, const Rational& a, const Rational& b);

// elimination.cpp. A^-1 B by elimination with row exchanges; nothing if a whole pivot column is zero.
std::optional<Matrix> try_solve(Matrix A, Matrix B);
std::optional<RationalMatrix> try_solve(RationalMatrix A, RationalMatrix B);
// These throw NumericalError instead.
Matrix solve(const Matrix& A, const Matrix& B);
RationalMatrix solve(const RationalMatrix& A, const RationalMatrix& B);
Vector solve_vector(const Matrix& A, const Vector& b);
RationalVector solve_vector(const RationalMatrix& A, const RationalVector& b);
Matrix inverse(const Matrix& A);
RationalMatrix inverse(const RationalMatrix& A);
// The lower triangular R with G = R R^T. Throws NumericalError unless G is positive definite.
Matrix cholesky(const Matrix& G);
// Whether x^T S x >= 0 for all x. S is symmetric.
bool is_semidefinite(RationalMatrix S);
// Whether |A|^2 <= bound_squared in the spectral norm.
bool has_norm_at_most(const RationalMatrix& A, const Rational& bound_squared);

// spectrum.cpp
struct Eigensystem {
  Vector values;   // rising
  Matrix vectors;  // orthonormal columns
};
Eigensystem symmetric_eigensystem(const Matrix& S);
Vector symmetric_eigenvalues(const Matrix& S);  // rising
Vector singular_values(const Matrix& A);        // falling; min(rows, columns) of them
Real spectral_norm(const Matrix& A);            // 0 for an empty matrix
Real spectral_norm(const RationalMatrix& A);
// Of a square matrix: 1 / |A^-1|, or 0.
Real least_singular_value(const Matrix& A);
Real least_singular_value(const RationalMatrix& A);

}  // namespace infsup::reference::detail
