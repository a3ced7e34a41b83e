// Whether the cells of a mesh fit together in space. Tolerances are relative to each cell, so the unit of
// length and the place of the origin do not matter.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include "model/mesh/raw_mesh.hpp"

namespace infsup::model::detail {
namespace {

// In barycentric coordinates; it allows for files written with six or seven digits.
constexpr double touching = 1e-5;

Point minus(const Point& a, const Point& b) { return {a[0] - b[0], a[1] - b[1], a[2] - b[2]}; }
double dot(const Point& a, const Point& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }
Point cross(const Point& a, const Point& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

struct Box {
  Point low{HUGE_VAL, HUGE_VAL, HUGE_VAL};
  Point high{-HUGE_VAL, -HUGE_VAL, -HUGE_VAL};

  void add(const Point& x) {
    for (int k = 0; k < 3; ++k) {
      low[k] = std::min(low[k], x[k]);
      high[k] = std::max(high[k], x[k]);
    }
  }
};

// The barycentric coordinates of a cell.
struct CellFrame {
  CellFrame(const RawMesh& mesh, Index c) : corners(mesh.dimension + 1), origin(mesh.point(mesh.cell(c)[0])) {
    std::array<Point, 3> edges{{{}, {}, {0, 0, 1}}};
    for (int i = 1; i < corners; ++i) edges[i - 1] = minus(mesh.point(mesh.cell(c)[i]), origin);
    const double determinant = dot(edges[0], cross(edges[1], edges[2]));
    for (int i = 1; i < corners; ++i) {
      gradients[i] = cross(edges[i % 3], edges[(i + 1) % 3]);
      for (double& component : gradients[i]) component /= determinant;
      gradients[0] = minus(gradients[0], gradients[i]);
    }
    for (const Index v : mesh.cell(c)) box.add(mesh.point(v));
    size = std::ranges::max(minus(box.high, box.low));
  }

  double lambda(int i, const Point& x) const {
    return (i == 0 ? 1 : 0) + dot(gradients[i], minus(x, origin));
  }

  double height(int i) const { return 1 / std::sqrt(dot(gradients[i], gradients[i])); }

  // For a point of another cell. The thinner of the two sets the tolerance, as in a boundary layer.
  bool touches(const Point& x, const CellFrame& other) const {
    double least = HUGE_VAL;
    for (int i = 0; i < corners; ++i) least = std::min(least, other.height(i));
    for (int i = 0; i < corners; ++i) {
      if (lambda(i, x) * height(i) < -touching * least) return false;
    }
    return true;
  }

  // False if no point of the box touches the cell.
  bool may_touch(const Box& other) const {
    const double margin = 4 * touching * size;
    for (int k = 0; k < 3; ++k) {
      if (other.low[k] > box.high[k] + margin || other.high[k] < box.low[k] - margin) return false;
    }
    for (int i = 0; i < corners; ++i) {
      Point best{};
      for (int k = 0; k < 3; ++k) best[k] = gradients[i][k] > 0 ? other.high[k] : other.low[k];
      if (lambda(i, best) < -touching) return false;
    }
    return true;
  }

  int corners;
  Point origin;
  std::array<Point, 4> gradients{};
  Box box;
  double size = 0;
};

void bisect_range(const std::vector<Point>& points, std::span<Index> range) {
  if (range.size() <= 1) return;
  Box box;
  for (const Index i : range) box.add(points[i]);
  const Point extent = minus(box.high, box.low);
  const auto axis = std::ranges::max_element(extent) - extent.begin();
  const std::size_t half = range.size() / 2;
  std::ranges::nth_element(range, range.begin() + static_cast<std::ptrdiff_t>(half), [&](Index i, Index j) {
    return std::pair(points[i][axis], i) < std::pair(points[j][axis], j);
  });
  bisect_range(points, range.first(half));
  bisect_range(points, range.subspan(half));
}

// A k-d tree that finds the points on a cell.
class PointTree {
 public:
  explicit PointTree(const std::vector<Point>& points)
      : order_(coordinate_bisection_order(points)), boxes_(4 * points.size()) {
    if (!points.empty()) build(points, 1, order_);
  }

  void find(const CellFrame& cell, std::vector<Index>& found) const {
    found.clear();
    if (!order_.empty()) search(cell, 1, order_, found);
  }

 private:
  void build(const std::vector<Point>& points, std::size_t node, std::span<const Index> range) {
    for (const Index i : range) boxes_[node].add(points[i]);
    if (range.size() == 1) return;
    build(points, 2 * node, range.first(range.size() / 2));
    build(points, 2 * node + 1, range.subspan(range.size() / 2));
  }

  void search(const CellFrame& cell, std::size_t node, std::span<const Index> range,
              std::vector<Index>& found) const {
    if (!cell.may_touch(boxes_[node])) return;
    if (range.size() == 1) return found.push_back(range[0]);
    search(cell, 2 * node, range.first(range.size() / 2), found);
    search(cell, 2 * node + 1, range.subspan(range.size() / 2), found);
  }

  std::vector<Index> order_;
  std::vector<Box> boxes_;
};

[[noreturn]] void fail_overlap(const RawMesh& mesh, Index a, Index b) {
  mesh.fail(fmt::format("the elements {} and {} overlap", mesh.element_numbers[a], mesh.element_numbers[b]));
}

void check_folds(const RawMesh& mesh, const Sides& sides) {
  for (Index c = 0; c < mesh.cell_count(); ++c) {
    const CellFrame frame(mesh, c);
    for (int i = 0; i < frame.corners; ++i) {
      const Index other = sides.across[c * frame.corners + i];
      if (other >= 0 && frame.lambda(i, mesh.point(mesh.cells[other])) > 0) {
        fail_overlap(mesh, c, other / frame.corners);
      }
    }
  }
}

// A vertex that lies on a cell without belonging to it must double one of the cell's, as on a slit.
void check_boundary_vertices(RawMesh& mesh, const std::vector<Index>& boundary) {
  const int corners = mesh.dimension + 1;
  std::vector<Index> owner(mesh.vertex_count(), -1), vertices, found;
  std::vector<Point> points;
  for (const Index side : boundary) {
    for (const Index v : mesh.cell(side / corners)) {
      if (v == mesh.cells[side] || owner[v] >= 0) continue;
      owner[v] = side / corners;
      vertices.push_back(v);
      points.push_back(mesh.point(v));
    }
  }
  const PointTree tree(points);
  bool noted = false;
  for (Index c = 0; c < mesh.cell_count(); ++c) {
    const CellFrame frame(mesh, c);
    tree.find(frame, found);
    for (const Index p : found) {
      const Index v = vertices[p];
      if (std::ranges::count(mesh.cell(c), v) > 0 || !frame.touches(points[p], {mesh, owner[v]})) continue;
      std::array<double, 4> lambda{};
      for (int i = 0; i < corners; ++i) lambda[i] = frame.lambda(i, points[p]);
      const auto inside = std::ranges::count_if(lambda, [](double value) { return value > 4 * touching; });
      if (inside == corners) fail_overlap(mesh, c, owner[v]);
      if (inside > 1) {
        mesh.fail(
            fmt::format("the mesh is not conforming: node {} of element {} is a hanging node on element {}",
                        mesh.node_numbers[v], mesh.element_numbers[owner[v]], mesh.element_numbers[c]));
      }
      if (std::exchange(noted, true)) continue;
      const Index twin = mesh.cell(c)[std::ranges::max_element(lambda) - lambda.begin()];
      mesh.note(
          fmt::format("some nodes coincide, such as {} and {}, so the domain is slit there; if that is not "
                      "meant, merge them (in Gmsh: Coherence Mesh)",
                      mesh.node_numbers[twin], mesh.node_numbers[v]));
    }
  }
}

// The centre of a boundary facet may lie on another cell only as the centre of the facing side of a slit.
void check_boundary_facets(const RawMesh& mesh, const std::vector<Index>& boundary) {
  const int corners = mesh.dimension + 1;
  std::vector<Point> centres(boundary.size());
  for (std::size_t f = 0; f < boundary.size(); ++f) {
    for (const Index v : mesh.cell(boundary[f] / corners)) {
      for (int k = 0; v != mesh.cells[boundary[f]] && k < 3; ++k)
        centres[f][k] += mesh.point(v)[k] / mesh.dimension;
    }
  }
  const PointTree tree(centres);
  std::vector<Index> found;
  for (Index c = 0; c < mesh.cell_count(); ++c) {
    const CellFrame frame(mesh, c);
    tree.find(frame, found);
    for (const Index f : found) {
      const Index other = boundary[f] / corners;
      if (other == c || !frame.touches(centres[f], {mesh, other})) continue;
      int zeros = 0, centred = 0, facing = 0;
      for (int i = 0; i < corners; ++i) {
        const double lambda = frame.lambda(i, centres[f]);
        if (std::abs(lambda - 1.0 / mesh.dimension) <= 4 * touching) ++centred;
        if (lambda > touching) continue;
        ++zeros;
        facing = i;
      }
      const double beyond = frame.lambda(facing, mesh.point(mesh.cells[boundary[f]]));
      const bool slit = zeros == 1 && centred == mesh.dimension;
      if (zeros == 0 || (slit && beyond > 0)) fail_overlap(mesh, c, other);
      if (slit) continue;
      mesh.fail(
          fmt::format("the mesh is not conforming: the elements {} and {} touch without sharing a facet",
                      mesh.element_numbers[c], mesh.element_numbers[other]));
    }
  }
}

}  // namespace

std::vector<Index> coordinate_bisection_order(const std::vector<Point>& points) {
  std::vector<Index> order(points.size());
  std::iota(order.begin(), order.end(), 0);
  bisect_range(points, order);
  return order;
}

void check_cell_shapes(const RawMesh& mesh) {
  constexpr double longest = 1e30;  // keeps the estimator's powers of lengths within double precision
  for (Index c = 0; c < mesh.cell_count(); ++c) {
    const CellFrame frame(mesh, c);
    const double reach = std::max(std::ranges::max(frame.box.high), -std::ranges::min(frame.box.low));
    if (reach > longest || (frame.size > 0 && frame.size < 1 / longest)) {
      mesh.fail(fmt::format("element {} is beyond the limits of 1e-30 to 1e30 on lengths; rescale the mesh",
                            mesh.element_numbers[c]));
    }
    // Every height must stand clear of the rounding of the coordinates.
    const double least = std::max(1e-13 * frame.size, 16 * std::numeric_limits<double>::epsilon() * reach);
    for (int i = 0; i < frame.corners; ++i) {
      if (frame.height(i) > least) continue;
      mesh.fail(fmt::format("element {} is degenerate: its {} is zero up to rounding",
                            mesh.element_numbers[c], mesh.dimension == 2 ? "area" : "volume"));
    }
  }
}

void check_conformity(RawMesh& mesh, const Sides& sides) {
  check_folds(mesh, sides);
  std::vector<Index> boundary;
  for (Index side = 0; side < std::ssize(sides.across); ++side) {
    if (sides.across[side] < 0) boundary.push_back(side);
  }
  check_boundary_vertices(mesh, boundary);
  check_boundary_facets(mesh, boundary);
}

}  // namespace infsup::model::detail
