// Eigenvalues of symmetric matrices, by rotations to tridiagonal form and then QR steps with Wilkinson's
// shift. Singular values and spectral norms follow from them.
#include <algorithm>
#include <numeric>

#include "reference/linalg/linear_algebra.hpp"

namespace infsup::reference::detail {
namespace {

// The rotation that takes (x, y) to (r, 0).
class Rotation {
 public:
  Rotation(const Real& x, const Real& y) {
    const Real r = sqrt(x * x + y * y);
    if (r.is_zero()) return;
    c_ = x / r;
    s_ = y / r;
  }

  // (a, b) becomes (c a + s b, c b - s a).
  void turn(Real& a, Real& b) {
    const auto raw = [](Real& x) { return x.backend().data(); };
    mpfr_fmma(raw(spare_), raw(c_), raw(a), raw(s_), raw(b), MPFR_RNDN);
    mpfr_fmms(raw(b), raw(c_), raw(b), raw(s_), raw(a), MPFR_RNDN);
    a.swap(spare_);
  }

 private:
  Real c_ = 1, s_ = 0, spare_ = 0;
};

// Turns the rows and columns k, k + 1 of S, which vanish outside [first, last], and those columns of Q.
// Only the lower triangle of S is kept up to date.
void rotate(Matrix& S, Matrix& Q, Rotation rotation, Index k, Index first, Index last) {
  for (Index j = first; j < k; ++j) rotation.turn(S(k, j), S(k + 1, j));
  for (Index i = k + 2; i <= last; ++i) rotation.turn(S(i, k), S(i, k + 1));
  S(k, k + 1) = S(k + 1, k);
  for (Index j : {k, k + 1}) rotation.turn(S(k, j), S(k + 1, j));
  for (Index i : {k, k + 1}) rotation.turn(S(i, k), S(i, k + 1));
  for (Index i = 0; i < Q.rows(); ++i) rotation.turn(Q(i, k), Q(i, k + 1));
}

// Leaves the eigenvalues on the diagonal of S, and multiplies Q by the eigenvectors.
void diagonalize(Matrix& S, Matrix& Q) {
  const auto n = static_cast<Index>(S.rows());
  const Real negligible = epsilon() * sqrt(frobenius_squared(S));
  if (!isfinite(negligible)) throw model::NumericalError("eigenvalues of a matrix that is not finite");
  for (Index j = 0; j + 2 < n; ++j) {
    for (Index i = n - 1; i > j + 1; --i) {
      if (!S(i, j).is_zero()) rotate(S, Q, {S(i - 1, j), S(i, j)}, i - 1, j, n - 1);
      S(i, j) = 0;
    }
  }
  for (Index last = n - 1, steps = 0; last > 0;) {
    Index first = last;
    while (first > 0 && abs(S(first, first - 1)) > negligible) --first;
    if (first > 0) S(first, first - 1) = 0;
    if (first == last) {
      --last;
      continue;
    }
    if (++steps > 100 * n) throw model::NumericalError("the QR iteration for eigenvalues did not converge");
    const Real d = (S(last - 1, last - 1) - S(last, last)) / 2;
    const Real b2 = S(last, last - 1) * S(last, last - 1);
    const Real shift = S(last, last) - b2 / (d < 0 ? d - sqrt(d * d + b2) : d + sqrt(d * d + b2));
    rotate(S, Q, {S(first, first) - shift, S(first + 1, first)}, first, first, std::min(first + 2, last));
    for (Index k = first + 1; k < last; ++k) {
      rotate(S, Q, {S(k, k - 1), S(k + 1, k - 1)}, k, k - 1, std::min(k + 2, last));
      S(k + 1, k - 1) = 0;
    }
  }
}

Eigensystem sorted_eigensystem(Matrix S, Matrix Q) {
  diagonalize(S, Q);
  std::vector<Index> order(S.rows());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](Index a, Index b) { return S(a, a) < S(b, b); });
  Eigensystem system{Vector(S.rows()), Matrix(Q.rows(), Q.cols())};
  for (Index k = 0; k < S.rows(); ++k) {
    system.values(k) = S(order[k], order[k]);
    for (Index i = 0; i < Q.rows(); ++i) system.vectors(i, k) = Q(i, order[k]);
  }
  return system;
}

}  // namespace

Eigensystem symmetric_eigensystem(const Matrix& S) { return sorted_eigensystem(S, identity(S.rows())); }
Vector symmetric_eigenvalues(const Matrix& S) { return sorted_eigensystem(S, Matrix()).values; }

// They are the largest eigenvalues of [0 A^T; A 0]. Those of A^T A would give the small ones half the digits.
Vector singular_values(const Matrix& A) {
  const Index n = A.rows() + A.cols();
  Matrix S = scaled(0, identity(n));
  for (Index j = 0; j < A.cols(); ++j) {
    for (Index i = 0; i < A.rows(); ++i) S(A.cols() + i, j) = S(j, A.cols() + i) = A(i, j);
  }
  const Vector lambda = symmetric_eigenvalues(S);
  Vector sigma(std::min(A.rows(), A.cols()));
  for (Index k = 0; k < sigma.size(); ++k) sigma(k) = abs(lambda(n - 1 - k));
  return sigma;
}

Real spectral_norm(const Matrix& A) {
  if (A.size() == 0) return 0;
  const Matrix gram = A.rows() < A.cols() ? product(A, transpose(A)) : product(transpose(A), A);
  return sqrt(symmetric_eigenvalues(gram)(gram.rows() - 1));
}

Real spectral_norm(const RationalMatrix& A) { return spectral_norm(real_matrix(A)); }

Real least_singular_value(const Matrix& A) {
  const auto A_inverse = try_solve(A, identity(A.rows()));
  return A_inverse ? 1 / spectral_norm(*A_inverse) : Real(0);
}

Real least_singular_value(const RationalMatrix& A) {
  const auto A_inverse = try_solve(A, rational_identity(A.rows()));
  return A_inverse ? 1 / spectral_norm(*A_inverse) : Real(0);
}

}  // namespace infsup::reference::detail
