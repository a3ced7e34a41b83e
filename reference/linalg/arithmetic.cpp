// Conversions, sums and products of dense matrices, as plain loops.
#include "reference/linalg/linear_algebra.hpp"

namespace infsup::reference::detail {
namespace {

template <class Result, class Entry>
Result tabulate(Eigen::Index rows, Eigen::Index columns, const Entry& entry) {
  Result A(rows, columns);
  for (Index j = 0; j < columns; ++j) {
    for (Index i = 0; i < rows; ++i) A(i, j) = entry(i, j);
  }
  return A;
}

template <class Left, class Right>
Right multiply(const Left& A, const Right& B) {
  if (A.cols() != B.rows()) throw std::invalid_argument("product of matrices whose sizes do not fit");
  auto C = tabulate<Right>(A.rows(), B.cols(), [](Index, Index) { return 0; });
  for (Index j = 0; j < B.cols(); ++j) {
    for (Index k = 0; k < A.cols(); ++k) {
      if (B(k, j).is_zero()) continue;
      for (Index i = 0; i < A.rows(); ++i) add_product(C(i, j), A(i, k), B(k, j));
    }
  }
  return C;
}

template <class Dense>
Dense add_multiple(Dense A, const Dense& B, const typename Dense::Scalar& factor) {
  if (A.rows() != B.rows() || A.cols() != B.cols()) throw std::invalid_argument("sum of unequal sizes");
  for (Index k = 0; k < A.size(); ++k) add_product(A(k), factor, B(k));
  return A;
}

template <class Dense>
typename Dense::Scalar sum_of_products(const Dense& A, const Dense& B) {
  typename Dense::Scalar sum = 0;
  for (Index k = 0; k < A.size(); ++k) add_product(sum, A(k), B(k));
  return sum;
}

}  // namespace

void add_product(Real& sum, const Real& a, const Real& b) {
  mpfr_fma(sum.backend().data(), a.backend().data(), b.backend().data(), sum.backend().data(), MPFR_RNDN);
}

void add_product(Rational& sum, const Rational& a, const Rational& b) {
  if (a.is_zero() || b.is_zero()) return;
  thread_local Rational term;
  mpq_mul(term.backend().data(), a.backend().data(), b.backend().data());
  sum += term;
}

Matrix real_matrix(const RationalMatrix& A) {
  return tabulate<Matrix>(A.rows(), A.cols(), [&](Index i, Index j) { return to_real(A(i, j)); });
}

Vector real_vector(const RationalVector& x) {
  return tabulate<Vector>(x.size(), 1, [&](Index i, Index) { return to_real(x(i)); });
}

Matrix real_matrix(const model::DenseMatrix& A) {
  return tabulate<Matrix>(A.rows, A.columns, [&](Index i, Index j) { return to_real(A.at(i, j)); });
}

RationalMatrix rational_matrix(const model::DenseMatrix& A) {
  return tabulate<RationalMatrix>(A.rows, A.columns,
                                  [&](Index i, Index j) { return to_rational(A.at(i, j)); });
}

RationalMatrix rational_matrix(const Matrix& A) {
  return tabulate<RationalMatrix>(A.rows(), A.cols(), [&](Index i, Index j) { return to_rational(A(i, j)); });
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

Matrix identity(Index n) {
  return tabulate<Matrix>(n, n, [](Index i, Index j) { return i == j ? 1 : 0; });
}

RationalMatrix rational_identity(Index n) {
  return tabulate<RationalMatrix>(n, n, [](Index i, Index j) { return i == j ? 1 : 0; });
}

Matrix transpose(const Matrix& A) {
  return tabulate<Matrix>(A.cols(), A.rows(), [&](Index i, Index j) { return A(j, i); });
}

RationalMatrix transpose(const RationalMatrix& A) {
  return tabulate<RationalMatrix>(A.cols(), A.rows(), [&](Index i, Index j) { return A(j, i); });
}

Matrix scaled(const Real& factor, const Matrix& A) {
  return tabulate<Matrix>(A.rows(), A.cols(), [&](Index i, Index j) { return factor * A(i, j); });
}

RationalMatrix scaled(const Rational& factor, const RationalMatrix& A) {
  return tabulate<RationalMatrix>(A.rows(), A.cols(), [&](Index i, Index j) { return factor * A(i, j); });
}

Matrix product(const Matrix& A, const Matrix& B) { return multiply(A, B); }
RationalMatrix product(const RationalMatrix& A, const RationalMatrix& B) { return multiply(A, B); }
Vector times(const Matrix& A, const Vector& x) { return multiply(A, x); }
RationalVector times(const RationalMatrix& A, const RationalVector& x) { return multiply(A, x); }
Real dot(const Vector& x, const Vector& y) { return sum_of_products(x, y); }
Rational dot(const RationalVector& x, const RationalVector& y) { return sum_of_products(x, y); }
Real frobenius_squared(const Matrix& A) { return sum_of_products(A, A); }
Rational frobenius_squared(const RationalMatrix& A) { return sum_of_products(A, A); }
Matrix add(const Matrix& A, const Matrix& B, const Real& factor) { return add_multiple(A, B, factor); }
RationalMatrix add(const RationalMatrix& A, const RationalMatrix& B, const Rational& factor) {
  return add_multiple(A, B, factor);
}

}  // namespace infsup::reference::detail
