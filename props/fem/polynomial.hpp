// Polynomials in x, y and z with whole coefficients: manufactured data that owes nothing to the derivatives
// of model::Expression.
#pragma once

#include <array>
#include <map>
#include <string>

#include "props/framework/property.hpp"

namespace infsup::props {

struct WholePolynomial {
  std::map<std::array<int, 3>, int> terms{};  // exponents -> coefficient

  static WholePolynomial constant(int value) { return {{{{0, 0, 0}, value}}}; }
  static WholePolynomial coordinate(int k);
  // Up to four terms, with coefficients from -3 to 3.
  static WholePolynomial random(Case& c, int dimension, int degree);

  WholePolynomial derivative(int k) const;
  std::string text() const;
};

WholePolynomial operator+(WholePolynomial p, const WholePolynomial& q);
WholePolynomial operator-(const WholePolynomial& p, const WholePolynomial& q);
WholePolynomial operator*(const WholePolynomial& p, const WholePolynomial& q);

}  // namespace infsup::props
