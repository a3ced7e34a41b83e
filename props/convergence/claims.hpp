// Claims about results that return both sides of an inequality.
#pragma once

#include "props/framework/property.hpp"
#include "reference/convergence/sequences.hpp"

namespace infsup::props {

using reference::DecidedSides;
using reference::EstimatorConstants;
using reference::Run;
using reference::Sequence;
using reference::Sides;

inline void claim(Case& c, std::string_view label, const Sides<Rational>& sides) {
  c.at_most(label, sides.left, sides.right);
}

inline void claim(Case& c, std::string_view label, const Sides<Real>& sides, const Real& scale = 0) {
  c.at_most(label, sides.left, sides.right, scale);
}

// A scale comes from the data.
void claim(Case& c, std::string_view label, const Sides<Real>& sides, int scale) = delete;

// |fast - exact| <= `roundings` rounding units of `exact`.
inline void claim_digits(Case& c, std::string_view label, double fast, const Real& exact, double roundings) {
  c.close(label, fast, exact, roundings * unit_roundoff * static_cast<double>(abs(exact)));
}

}  // namespace infsup::props
