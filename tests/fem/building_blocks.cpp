#include <catch2/catch.hpp>
#include <cmath>

#include "reference/fem/quadrature.hpp"
#include "reference/linalg/sparse.hpp"

using namespace infsup;
using namespace infsup::reference;
using namespace infsup::reference::detail;

namespace {

Real factorial(int n) { return n > 1 ? n * factorial(n - 1) : Real(1); }

// -u'' on n points. Without the walls the constants are its kernel.
SparseMatrix second_difference(int n, bool walls) {
  SparseMatrix A(n);
  for (int i = 0; i < n; ++i) {
    A[i][i] = Real(walls || (i > 0 && i + 1 < n) ? 2 : 1) / 3;
    if (i > 0) A[i][i - 1] = A[i - 1][i] = Real(-1) / 3;
  }
  return A;
}

}  // namespace

TEST_CASE("the reference's rules integrate products of barycentric coordinates to the working precision") {
  for (int d = 1; d <= 3; ++d) {
    for (const int degree : {0, 1, 2, 3, 6, 11}) {
      for (int a = 0; a <= degree; ++a) {
        Real mean = 0;
        for (const auto& [l, weight] : simplex_rule(d, degree))
          mean += weight * pow(l[0], a) * pow(l[d], degree - a);
        const Real exact = factorial(d) * factorial(a) * factorial(degree - a) / factorial(d + degree);
        CHECK(static_cast<double>(abs(mean / exact - 1)) < 1e-47);
      }
    }
  }
}

TEST_CASE("sparse elimination solves a saddle point system in any units") {
  const Real nu = GENERATE(1.0, 1e-80, 1e80);
  const SparseMatrix A{{{2, Real(1)}, {3, Real(1)}},
                       {{2, Real(1)}, {3, Real(-1)}},
                       {{0, Real(1)}, {1, Real(1)}, {2, nu}},
                       {{0, Real(1)}, {1, Real(-1)}, {3, nu}}};
  const Values x{nu, 2 * nu, Real(3), Real(4)};
  const SparseLu lu(A);
  const Values solved = lu.solve(multiply(A, x));
  for (std::size_t i = 0; i < x.size(); ++i) CHECK(static_cast<double>(abs(solved[i] / x[i] - 1)) < 1e-47);
  CHECK(lu.condition_number() < 10);
}

TEST_CASE("sparse elimination finds the condition number, and refuses singular matrices") {
  const double smallest = 2 - 2 * std::cos(M_PI / 101);
  CHECK(SparseLu(second_difference(100, true)).condition_number() == Approx(4 / smallest).epsilon(0.01));
  CHECK_THROWS_AS(SparseLu(second_difference(100, false)), model::NumericalError);
  CHECK_THROWS_AS(SparseLu(SparseMatrix(2)), model::NumericalError);
}
