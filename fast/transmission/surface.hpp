// The boundary Gamma as points and oriented facets, which we call panels: segments in 2D, triangles in 3D.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "fast/transmission/lanes.hpp"
#include "model/basics.hpp"

namespace infsup::fast::detail {

using model::Index;

// A segment repeats its first vertex as the third, whose barycentric coordinate is zero.
struct Panel {
  std::array<Index, 3> vertices{};
  std::array<Vec3, 3> corners;
  std::array<Vec3, 3> gradients;    // of the barycentric coordinates
  std::array<Vec3, 3> conormals;    // 3D: of the edge opposite each corner, outward and in the plane
  std::array<double, 3> lengths{};  // 3D: of those edges
  Vec3 normal;
  Vec3 centre;
  double measure = 0;
  double radius = 0;  // of a ball about the centre that holds the panel

  // The points with the barycentric coordinates lambda_1 and lambda_2, seen from the first corner. Integrals
  // work in such offsets, so a small panel far from the origin loses no digits.
  Vec3x4 offset(const Double4& lambda_1, const Double4& lambda_2) const {
    return lambda_1 * (corners[1] - corners[0]) + lambda_2 * (corners[2] - corners[0]);
  }
  Vec3 gradient_of(std::span<const double> vertex_values) const {
    const double first = vertex_values[vertices[0]];
    return (vertex_values[vertices[1]] - first) * gradients[1] +
           (vertex_values[vertices[2]] - first) * gradients[2];
  }
  double diameter() const;
  double distance_to(const Vec3& x) const;  // 3D only
};

struct Surface {
  Surface() = default;
  // d vertices per facet. The outside lies to the right of a segment; from there a triangle runs
  // anticlockwise. Vertices are indices into `points`, and need not all be used.
  Surface(int dimension, std::span<const Vec3> points, std::span<const Index> facets);

  int dimension = 0;
  Index vertex_count = 0;
  std::vector<Panel> panels;
  double extent = 0;  // the diagonal of the bounding box

  Index size() const { return static_cast<Index>(panels.size()); }
  double mean_of(std::span<const double> vertex_values, Index panel) const;
};

struct BoundingBox {
  Vec3 low{INFINITY, INFINITY, INFINITY};
  Vec3 high{-INFINITY, -INFINITY, -INFINITY};

  void include(const Vec3& x);
};

}  // namespace infsup::fast::detail
