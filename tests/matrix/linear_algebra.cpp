#include "reference/linalg/linear_algebra.hpp"

#include <catch2/catch.hpp>

#include "reference/matrix/block_lu.hpp"

using namespace infsup;
using namespace infsup::reference;
using namespace infsup::reference::detail;

namespace {

RationalMatrix by_rows(Index n, const std::vector<double>& entries) {
  return rational_matrix({n, static_cast<Index>(entries.size()) / n, entries}).transpose();
}

bool is_tiny(const Real& x) { return abs(x) < 1e-45; }

}  // namespace

TEST_CASE("the eigensystem of min(i, j) has its known eigenvalues and orthonormal vectors") {
  const Index n = 9;
  Matrix S(n, n);
  for (Index k = 0; k < n * n; ++k) S(k) = std::min(k / n, k % n) + 1;
  const auto [lambda, Q] = symmetric_eigensystem(S);
  for (Index k = 0; k < n; ++k) {
    CHECK(is_tiny(lambda(n - 1 - k) * (2 - 2 * cos((2 * k + 1) * pi() / (2 * n + 1))) - 1));
  }
  CHECK(is_tiny(spectral_norm(S * Q - Q * lambda.asDiagonal())));
  CHECK(is_tiny(spectral_norm(Q.transpose() * Q - Matrix::Identity(n, n))));
  const Matrix R = cholesky(S);
  CHECK(is_tiny(spectral_norm(R * R.transpose() - S)));
}

TEST_CASE("singular values of a wide and of a singular matrix") {
  const Vector sigma = singular_values(real_matrix(by_rows(3, {3, 2, 2, 2, 3, -2})));
  REQUIRE(sigma.size() == 2);
  CHECK(is_tiny(sigma(0) - 5));
  CHECK(is_tiny(sigma(1) - 3));
  CHECK(is_tiny(singular_values(real_matrix(by_rows(2, {1, 2, 2, 4})))(1)));
  CHECK(least_singular_value(by_rows(2, {1, 2, 2, 4})).is_zero());
}

TEST_CASE("semidefiniteness is decided exactly") {
  CHECK(is_semidefinite(by_rows(2, {1, 2, 2, 4})));
  CHECK(is_semidefinite(by_rows(2, {0, 0, 0, 4})));
  CHECK_FALSE(is_semidefinite(by_rows(2, {0, 1, 1, 4})));
  CHECK(has_norm_at_most(by_rows(3, {3, 2, 2, 2, 3, -2}), 25));
  CHECK_FALSE(has_norm_at_most(by_rows(3, {3, 2, 2, 2, 3, -2}), 25 - Rational(1e-300)));
}

TEST_CASE("a block factorization exists where the scalar one does not") {
  const RationalMatrix M = by_rows(3, {0, 1, 2, 1, 0, 3, 4, 5, 6});
  CHECK_THROWS_AS(block_lu(M, Blocks::scalar(3)), model::SingularBlock);
  const auto [L, U] = block_lu(M, Blocks::of_sizes({2, 1}));
  CHECK(bool(L == by_rows(3, {1, 0, 0, 0, 1, 0, 5, 4, 1})));
  CHECK(bool(U == by_rows(3, {0, 1, 2, 1, 0, 3, 0, 0, -16})));
  CHECK(bool((M * M.inverse()).eval().isIdentity(0)));
}

TEST_CASE("Eigen's factorizations work beyond their block size, and refuse a singular matrix") {
  const auto entry = [](Index i, Index j) { return Rational(std::min(i, j) + 1); };
  RationalMatrix S = RationalMatrix::NullaryExpr(40, 40, entry);  // R R^T for a triangle of ones
  CHECK(is_tiny(cholesky(real_matrix(S)).sum() - 820));
  const RationalVector x = S.col(7);
  CHECK(bool(S.lu().solve(S * x).eval() == x));
  CHECK(bool(((S * S) / 2).eval()(0, 0) == 20));  // a product inside another expression
  S.col(39) = S.col(3) / 3 - S.col(20) / 7;
  CHECK_THROWS_AS(S.lu().solve(x).eval(), model::NumericalError);
  CHECK_THROWS_AS(Matrix(real_matrix(by_rows(2, {1, 2, 2, 4})).inverse()), model::NumericalError);
}
