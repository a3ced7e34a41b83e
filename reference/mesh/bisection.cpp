// Newest-vertex bisection in Maubach's form. With m the midpoint of v_0 and v_g, the cell [v_0, ..., v_d]_g
// has the children
//   [v_0, ..., v_(g-1), m, v_(g+1), ..., v_d]  and  [v_1, ..., v_g, m, v_(g+1), ..., v_d]
// of type g - 1, or d if g = 1. A cell with a midpoint on one of its edges is bisected in every conforming
// refinement, so bisecting such cells until none is left gives the coarsest one.
#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "reference/mesh/mesh.hpp"

namespace infsup::reference::detail {
namespace {

using Midpoints = std::map<std::pair<Index, Index>, Index>;

Index add_centroid(Mesh& mesh, const std::vector<Index>& vertices) {
  std::vector<Rational> centroid(mesh.dimension);
  for (const Index v : vertices) {
    for (int k = 0; k < mesh.dimension; ++k) centroid[k] += mesh.vertices[v][k] / vertices.size();
  }
  mesh.vertices.push_back(centroid);
  return mesh.vertex_count() - 1;
}

bool has_hanging_node(const Cell& cell, const Midpoints& midpoints) {
  for (const Index a : cell.vertices) {
    for (const Index b : cell.vertices) {
      if (a < b && midpoints.contains({a, b})) return true;
    }
  }
  return false;
}

std::array<Cell, 2> bisect(const Cell& cell, Mesh& mesh, Midpoints& midpoints) {
  const int g = cell.type;
  const auto [a, b] = std::minmax(cell.vertices[0], cell.vertices[g]);
  if (!midpoints.contains({a, b})) midpoints[{a, b}] = add_centroid(mesh, {a, b});
  const Index m = midpoints[{a, b}];

  Cell first = cell;
  first.vertices[g] = m;
  first.parts[0] = interior;

  Cell second = cell;
  second.vertices[0] = m;
  second.parts[g] = interior;
  std::rotate(second.vertices.begin(), second.vertices.begin() + 1, second.vertices.begin() + g + 1);
  std::rotate(second.parts.begin(), second.parts.begin() + 1, second.parts.begin() + g + 1);

  first.type = second.type = g > 1 ? g - 1 : mesh.dimension;
  return {first, second};
}

}  // namespace

Mesh refine(const Mesh& mesh, std::span<const Index> marked, int bisections) {
  Mesh fine = mesh;
  for (Index T = 0; T < fine.cell_count(); ++T) fine.cells[T].parent = T;
  std::vector<int> owed(mesh.cell_count());
  for (const Index T : marked) owed[T] = bisections;

  Midpoints midpoints;
  for (Index before = 0; before != fine.cell_count();) {
    before = fine.cell_count();
    const std::vector<Cell> cells = std::exchange(fine.cells, {});
    const std::vector<int> owed_before = std::exchange(owed, {});
    for (Index T = 0; T < before; ++T) {
      if (owed_before[T] > 0 || has_hanging_node(cells[T], midpoints)) {
        for (const Cell& child : bisect(cells[T], fine, midpoints)) fine.cells.push_back(child);
      } else {
        fine.cells.push_back(cells[T]);
      }
      owed.resize(fine.cells.size(), owed_before[T] - 1);
    }
  }
  return fine;
}

// Each centroid stands last in its cells, as a vertex of a new highest colour would.
Mesh with_interior_vertices(const Mesh& mesh) {
  const int d = mesh.dimension;
  const std::vector<bool> on_boundary = boundary_vertices(mesh);
  Mesh result{d, mesh.vertices, {}, mesh.mesh_size};
  for (Index T = 0; T < mesh.cell_count(); ++T) {
    const Cell& cell = mesh.cells[T];
    if (!std::ranges::all_of(cell.vertices, [&](Index v) { return on_boundary[v]; })) {
      result.cells.push_back({cell.vertices, cell.parts, cell.type, cell.region, T});
      continue;
    }
    const Index centroid = add_centroid(result, cell.vertices);
    for (int i = 0; i <= d; ++i) {
      Cell child{cell.vertices, std::vector<int>(d, interior), d, cell.region, T};
      child.vertices.erase(child.vertices.begin() + i);
      child.vertices.push_back(centroid);
      child.parts.push_back(cell.parts[i]);
      result.cells.push_back(child);
    }
  }
  return result;
}

}  // namespace infsup::reference::detail
