// A panel T is a facet of Gamma. Its potentials at a point x have closed forms:
//   single = int_T G(x - y) dy,  its gradient,  and  dipole_j = int_T d/dn(y) G(x - y) lambda_j(y) dy,
// with G = -log|z| / (2 pi) in 2D and 1 / (4 pi |z|) in 3D. The Scalar is Real, or Machine where the accuracy
// that a quadrature is asked for leaves no use for more digits.
#pragma once

#include <array>
#include <vector>

#include "reference/numbers.hpp"

namespace infsup::reference::detail {

using Machine = long double;

// Plane problems keep the third entry at 0.
template <class Scalar>
struct Arrow {
  Scalar x = 0, y = 0, z = 0;

  Arrow operator+(const Arrow& b) const { return {x + b.x, y + b.y, z + b.z}; }
  Arrow operator-(const Arrow& b) const { return {x - b.x, y - b.y, z - b.z}; }
  Arrow operator*(const Scalar& s) const { return {x * s, y * s, z * s}; }
  Scalar dot(const Arrow& b) const { return x * b.x + y * b.y + z * b.z; }
  Arrow cross(const Arrow& b) const { return {y * b.z - z * b.y, z * b.x - x * b.z, x * b.y - y * b.x}; }
  Scalar length() const {
    using std::sqrt;
    return sqrt(dot(*this));
  }
};

// The outside lies to the right of a segment; seen from there, a triangle runs anticlockwise.
using Corners = std::vector<Arrow<Real>>;

template <class Scalar>
struct Panel {
  // In coordinates that start at `origin`, which is subtracted before anything is rounded.
  explicit Panel(const Corners& exact, const Arrow<Real>& origin = {});

  struct Potentials {
    Scalar single = 0;
    Arrow<Scalar> gradient;
    std::array<Scalar, 3> dipole{};
  };
  // For x in T itself, `inside` gives the principal values.
  Potentials potentials(const Arrow<Scalar>& x, bool inside = false) const;
  Arrow<Scalar> point(const std::array<Scalar, 3>& lambda) const;

  int d;
  std::array<Arrow<Scalar>, 3> corners;
  std::array<Arrow<Scalar>, 3> gradients;  // of the barycentric coordinates
  std::array<Arrow<Scalar>, 3> tangents;   // of length 1, from corner i to the next
  Arrow<Scalar> normal;
  Scalar measure = 0;
  Scalar diameter = 0;
  Scalar sphere;  // the measure of the unit sphere: 2 pi or 4 pi
};

extern template struct Panel<Machine>;
extern template struct Panel<Real>;

}  // namespace infsup::reference::detail
