// The geometry of one cell, in barycentric coordinates lambda_0, ..., lambda_d.
#pragma once

#include <vector>

#include "reference/mesh/mesh.hpp"

namespace infsup::reference::detail {

using Values = std::vector<Real>;
using Point = Values;        // d coordinates
using Barycentric = Values;  // d + 1 coordinates

Real dot(const Values& x, const Values& y);
// y += a x
void add_multiple(Values& y, const Real& a, const Values& x);
Values scaled(const Real& a, Values x);
Values difference(Values x, const Values& y);
// The part of x that is orthogonal to the unit vector n.
Point tangential(Point x, const Point& n);

struct Simplex {
  Simplex(const Mesh& mesh, Index T);

  std::vector<Point> vertices;
  std::vector<Point> gradients;  // of the barycentric coordinates
  Real volume;
  Real diameter;  // the longest edge

  Point point(const Barycentric& lambda) const;
  Barycentric barycentric(const Point& x) const;
  Point normal(int facet) const;  // outward, of length 1
  Real area(int facet) const;
};

// The h in the indicator of T: diam(T) or |T|^(1/d).
Real element_size(const Mesh& mesh, const Simplex& T);

// A point of a facet that two cells share, from the coordinates of one to those of the other.
Barycentric seen_from(const Cell& other, const Cell& own, const Barycentric& lambda);

}  // namespace infsup::reference::detail
