#include "fast/transmission/surface.hpp"

#include <algorithm>

#include "fast/linalg/threads.hpp"

namespace infsup::fast::detail {
namespace {

Panel segment_panel(std::span<const Vec3> points, const Index* vertices) {
  Panel T;
  T.vertices = {vertices[0], vertices[1], vertices[0]};
  for (int i = 0; i < 3; ++i) T.corners[i] = points[T.vertices[i]];
  const Vec3 edge = T.corners[1] - T.corners[0];
  T.measure = length(edge);
  T.radius = T.measure / 2;
  T.centre = T.corners[0] + 0.5 * edge;
  T.normal = (1 / T.measure) * Vec3{edge.y, -edge.x, 0};
  T.gradients[1] = (1 / inner(edge, edge)) * edge;
  T.gradients[0] = -1.0 * T.gradients[1];
  return T;
}

Panel triangle_panel(std::span<const Vec3> points, const Index* vertices) {
  Panel T;
  // Starting at the least corner makes the integrals independent of any numbering, so they can be kept.
  T.vertices = {vertices[0], vertices[1], vertices[2]};
  const auto before = [&](Index a, Index b) { return points[a] < points[b]; };
  std::rotate(T.vertices.begin(), std::ranges::min_element(T.vertices, before), T.vertices.end());
  for (int i = 0; i < 3; ++i) T.corners[i] = points[T.vertices[i]];
  const Vec3 area = cross(T.corners[1] - T.corners[0], T.corners[2] - T.corners[0]);
  T.measure = length(area) / 2;
  T.normal = (0.5 / T.measure) * area;
  T.centre = T.corners[0] + (1.0 / 3) * ((T.corners[1] - T.corners[0]) + (T.corners[2] - T.corners[0]));
  for (int i = 0; i < 3; ++i) {
    const Vec3 edge = T.corners[(i + 2) % 3] - T.corners[(i + 1) % 3];
    T.lengths[i] = length(edge);
    T.conormals[i] = (1 / T.lengths[i]) * cross(edge, T.normal);
    T.gradients[i] = (-T.lengths[i] / (2 * T.measure)) * T.conormals[i];
    T.radius = std::max(T.radius, length(T.corners[i] - T.centre));
  }
  return T;
}

}  // namespace

double Panel::diameter() const { return std::max({length(corners[1] - corners[0]), lengths[0], lengths[1]}); }

double Panel::distance_to(const Vec3& x) const {
  double squared = INFINITY;
  for (int i = 0; i < 3; ++i) {
    const Vec3 from_start = x - corners[(i + 1) % 3];
    if (inner(from_start, conormals[i]) <= 0) continue;
    const Vec3 edge = corners[(i + 2) % 3] - corners[(i + 1) % 3];
    const Vec3 gap = from_start - std::clamp(inner(from_start, edge) / inner(edge, edge), 0.0, 1.0) * edge;
    squared = std::min(squared, inner(gap, gap));
  }
  return std::isinf(squared) ? std::abs(inner(x - corners[0], normal)) : std::sqrt(squared);
}

Surface::Surface(int dimension, std::span<const Vec3> points, std::span<const Index> facets)
    : dimension(dimension),
      vertex_count(static_cast<Index>(points.size())),
      panels(facets.size() / dimension) {
  for_pieces(size(), 1024, [&](Index begin, Index end) {
    for (Index i = begin; i < end; ++i) {
      panels[i] = (dimension == 2 ? segment_panel : triangle_panel)(points, &facets[dimension * i]);
    }
  });
  BoundingBox box;
  for (const Index vertex : facets) box.include(points[vertex]);
  extent = length(box.high - box.low);
}

double Surface::mean_of(std::span<const double> vertex_values, Index panel) const {
  double sum = 0;
  for (int j = 0; j < dimension; ++j) sum += vertex_values[panels[panel].vertices[j]];
  return sum / dimension;
}

void BoundingBox::include(const Vec3& x) {
  low = {std::min(low.x, x.x), std::min(low.y, x.y), std::min(low.z, x.z)};
  high = {std::max(high.x, x.x), std::max(high.y, x.y), std::max(high.z, x.z)};
}

}  // namespace infsup::fast::detail
