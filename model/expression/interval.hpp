// Interval arithmetic for the operations of a tape. Points at which an operation has no value are left out.
#pragma once

#include <algorithm>
#include <cmath>

#include "model/expression/tape.hpp"

namespace infsup::model::detail {

struct Interval {
  double lo = 0, hi = 0;

  double width() const { return lo == hi ? 0 : hi - lo; }
  // Of the moduli of its members.
  double least() const { return lo > 0 ? lo : hi < 0 ? -hi : 0; }
  double largest() const { return std::max(-lo, hi); }
};

inline Interval hull(const Interval& a, const Interval& b) {
  return {std::min(a.lo, b.lo), std::max(a.hi, b.hi)};
}

// A product in which zero wins against infinity.
inline double times(double a, double b) { return a == 0 || b == 0 ? 0 : a * b; }

// The values of an arithmetic operation or a function, not of a comparison or an `if`. The exponent of a
// power is a single number.
Interval image(const Node& node, const Interval& a, const Interval& b);

// Bounds on the first two derivatives of a smooth function of one argument, whose image of a is f.
struct Derivatives {
  double slope, curvature;
};
Derivatives derivatives(const Node& node, const Interval& a, double exponent, const Interval& f);

}  // namespace infsup::model::detail
