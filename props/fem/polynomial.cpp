#include "props/fem/polynomial.hpp"

namespace infsup::props {

WholePolynomial WholePolynomial::coordinate(int k) {
  std::array<int, 3> exponents{};
  exponents[k] = 1;
  return {{{exponents, 1}}};
}

WholePolynomial WholePolynomial::random(Case& c, int dimension, int degree) {
  WholePolynomial sum;
  for (int terms = c.integer(1, 4); terms > 0; --terms) {
    WholePolynomial term = constant(c.one_of({1, -1, 2, -2, 3, -3, 0}));
    for (int k = c.integer(0, degree); k > 0; --k) term = term * coordinate(c.integer(0, dimension - 1));
    sum = sum + term;
  }
  return sum;
}

WholePolynomial WholePolynomial::derivative(int k) const {
  WholePolynomial result;
  for (const auto& [exponents, coefficient] : terms) {
    std::array<int, 3> lowered = exponents;
    if (lowered[k]-- > 0) result.terms[lowered] = coefficient * exponents[k];
  }
  return result;
}

std::string WholePolynomial::text() const {
  std::string sum;
  for (const auto& [exponents, coefficient] : terms) {
    if (coefficient == 0) continue;
    sum += (sum.empty() ? "(" : " + (") + std::to_string(coefficient) + ")";
    for (int k = 0; k < 3; ++k) {
      if (exponents[k] > 0) sum += std::string("*") + "xyz"[k] + "^" + std::to_string(exponents[k]);
    }
  }
  return sum.empty() ? "0" : sum;
}

WholePolynomial operator+(WholePolynomial p, const WholePolynomial& q) {
  for (const auto& [exponents, coefficient] : q.terms) p.terms[exponents] += coefficient;
  return p;
}

WholePolynomial operator-(const WholePolynomial& p, const WholePolynomial& q) {
  return p + WholePolynomial::constant(-1) * q;
}

WholePolynomial operator*(const WholePolynomial& p, const WholePolynomial& q) {
  WholePolynomial product;
  for (const auto& [e, a] : p.terms) {
    for (const auto& [f, b] : q.terms) product.terms[{e[0] + f[0], e[1] + f[1], e[2] + f[2]}] += a * b;
  }
  return product;
}

}  // namespace infsup::props
