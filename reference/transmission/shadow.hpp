// In a thin wedge or gap, the potentials of T are nearly singular along the shadows of its edges on S.
// Cutting S there moves those lines to the edges of the pieces, where the tanh-sinh rule resolves them.
#pragma once

#include <algorithm>
#include <cmath>

#include "reference/transmission/panel.hpp"

namespace infsup::reference::detail {

// A convex polygon in the barycentric coordinates (x, y, z) of S.
template <class Scalar>
using Polygon = std::vector<Arrow<Scalar>>;

// The part of a polygon on which the linear function with the values f at the corners of S is positive.
template <class Scalar>
Polygon<Scalar> positive_part(const Polygon<Scalar>& polygon, const Arrow<Scalar>& f) {
  const auto value = [&](const Arrow<Scalar>& p) {
    using std::abs;
    return abs(f.dot(p)) > 1e-12 * f.length() ? f.dot(p) : Scalar(0);
  };
  Polygon<Scalar> part;
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    const Arrow<Scalar>& a = polygon[i];
    const Arrow<Scalar>& b = polygon[(i + 1) % polygon.size()];
    if (value(a) >= 0) part.push_back(a);
    if (value(a) * value(b) < 0) part.push_back(a + (b - a) * (value(a) / (value(a) - value(b))));
  }
  return part;
}

// Polygons that fill S: just one, unless T hovers closely over it.
template <class Scalar>
std::vector<Polygon<Scalar>> cut_along_shadow(const Panel<Scalar>& S, const Panel<Scalar>& T) {
  using std::abs;
  const Polygon<Scalar> whole{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
  const Scalar facing = S.normal.dot(T.normal);
  const auto height = [&](int j) { return (S.corners[j] - T.corners[0]).dot(T.normal); };
  const auto [low, high] = std::minmax<Scalar>({height(0), height(1), height(2)});
  if (abs(facing) < 0.5 || 2 * std::max<Scalar>(low, -high) > S.diameter) return {whole};

  std::vector<Polygon<Scalar>> pieces;
  Polygon<Scalar> shadow = whole;
  for (int i = 0; i < 3; ++i) {
    const Arrow<Scalar> inward = S.normal.cross(T.tangents[i]) * facing;
    const auto at = [&](int j) { return (S.corners[j] - T.corners[i]).dot(inward); };
    const Arrow<Scalar> f{at(0), at(1), at(2)};
    pieces.push_back(positive_part(shadow, f * -1));
    shadow = positive_part(shadow, f);
    if (shadow.size() < 3) return {whole};
  }
  pieces.push_back(shadow);
  return pieces;
}

}  // namespace infsup::reference::detail
