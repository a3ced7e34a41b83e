#include <catch2/catch.hpp>

#include "reference/dense.hpp"

using namespace infsup;

TEST_CASE("decimals reach the reference without passing through a double") {
  using reference::Rational;
  CHECK(reference::to_rational(model::Number{0.1, "0.1"}) == Rational(1, 10));
  CHECK(reference::to_rational(model::Number{-0.0089, "-.089e-1"}) == Rational(-89, 10000));
  CHECK(reference::to_rational(model::Number{0.1}) == Rational(3602879701896397L, 1L << 55));
  CHECK(abs(reference::to_real(model::Number{0.1, "0.1"}) * 10 - 1) <= reference::epsilon());
  CHECK(reference::epsilon() < 1e-49);
}

TEST_CASE("Eigen multiplies both scalars of the reference") {
  const reference::RationalMatrix third =
      reference::RationalMatrix::Constant(3, 3, reference::Rational(1, 3));
  CHECK(reference::RationalMatrix(third * third)(0, 0) == third(0, 0));
  const reference::Matrix ones = reference::Matrix::Constant(3, 3, 1);
  CHECK(reference::Matrix(2 * ones * ones).norm() == 18);
}
