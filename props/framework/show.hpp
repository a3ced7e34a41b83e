// Values as text, for counterexamples and worked examples. Rationals are exact, reals have 10 digits.
// A type of your own needs a function `show` in its namespace.
#pragma once

#include <concepts>
#include <string>
#include <vector>

#include "reference/dense.hpp"

namespace infsup::props {

using reference::Index;
using reference::Matrix;
using reference::Rational;
using reference::RationalMatrix;
using reference::RationalVector;
using reference::Real;
using reference::Vector;

inline std::string show(const std::string& text) { return text; }
std::string show(std::integral auto n) { return std::to_string(n); }
std::string show(double x);
std::string show(const Rational& x);
std::string show(const Real& x);
std::string show(const RationalVector& x);
std::string show(const Vector& x);
// One line per row.
std::string show(const RationalMatrix& M);
std::string show(const Matrix& M);

template <class T>
std::string show(const std::vector<T>& values) {
  std::string text;
  for (const T& value : values) text += (text.empty() ? "" : ", ") + show(value);
  return "(" + text + ")";
}

// "name = text", with the further lines of `text` under its first.
std::string assignment(const std::string& name, const std::string& text);

}  // namespace infsup::props
