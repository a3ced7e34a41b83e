#include "fast/mesh/mesh.hpp"

#include <fmt/core.h>

#include <numeric>

namespace infsup::fast::detail {
namespace {

// Numbers the connected pieces in the order of their first cells.
template <int D>
void find_pieces(Mesh<D>& mesh) {
  for (Index seed = 0; seed < mesh.cell_count(); ++seed) {
    if (mesh.roots[seed].piece >= 0) continue;
    mesh.roots[seed].piece = mesh.piece_count;
    for (std::vector<Index> open = {seed}; !open.empty();) {
      const Cell<D> cell = mesh.cells[open.back()];
      open.pop_back();
      for (const Index vertex : cell.vertices) {
        for (const Index at : mesh.star(vertex)) {
          if (mesh.roots[cell_of(at)].piece >= 0) continue;
          mesh.roots[cell_of(at)].piece = mesh.piece_count;
          open.push_back(cell_of(at));
        }
      }
    }
    ++mesh.piece_count;
  }
}

template <int D>
void add_root(Mesh<D>& mesh, const std::array<Index, D + 1>& vertices, const Root<D>& root) {
  Cell<D> cell{vertices, mesh.cell_count(), {}, D};
  for (int i = 0; i <= D; ++i) cell.root_facets[i] = static_cast<std::int8_t>(root.parts[i] < 0 ? -1 : i);
  mesh.cells.push_back(cell);
  const Corners<D> corners = mesh.corners(cell.root);
  const Simplex<D> simplex(corners);
  double steepest = 0;
  for (const Point<D>& g : simplex.gradients) steepest = std::max(steepest, dot(g, g));
  mesh.roots.emplace_back(root).aspect_ratio = std::sqrt(steepest) * diameter<D>(corners);
}

}  // namespace

template <int D>
void Mesh<D>::index() {
  star_starts.assign(points.size() + 2, 0);
  boundary.clear();
  for (Index c = 0; c < cell_count(); ++c) {
    for (int i = 0; i <= D; ++i) {
      ++star_starts[cells[c].vertices[i] + 2];
      const std::int8_t facet = cells[c].root_facets[i];
      if (facet >= 0) boundary.push_back({c, i, roots[cells[c].root].parts[facet]});
    }
  }
  // Shifted by one place, the starts serve as cursors and end up where they belong.
  std::partial_sum(star_starts.begin(), star_starts.end(), star_starts.begin());
  star_corners.resize(star_starts.back());
  for (Index c = 0; c < cell_count(); ++c) {
    for (int i = 0; i <= D; ++i) star_corners[star_starts[cells[c].vertices[i] + 1]++] = corner(c, i);
  }
  star_starts.pop_back();
}

template <int D>
Mesh<D> initial_mesh(const model::Mesh& input, model::MeshSize size) {
  Mesh<D> mesh;
  mesh.mesh_size = size;
  mesh.points.resize(input.vertex_count());
  for (Index v = 0; v < input.vertex_count(); ++v) {
    for (int i = 0; i < D; ++i) mesh.points[v][i] = input.coordinates[D * v + i].value;
  }
  mesh.vertex_parents.assign(mesh.points.size(), {-1, -1});
  for (Index c = 0; c < input.cell_count(); ++c) {
    std::array<Index, D + 1> vertices;
    Root<D> root{input.regions[c], {}, -1};
    std::copy_n(&input.cells[(D + 1) * c], D + 1, vertices.begin());
    std::copy_n(&input.facet_parts[(D + 1) * c], D + 1, root.parts.begin());
    add_root<D>(mesh, vertices, root);
  }
  mesh.index();
  find_pieces(mesh);
  return mesh;
}

template <int D>
Index split_pinned_cells(Mesh<D>& mesh) {
  std::vector<bool> on_boundary(mesh.vertex_count());
  for (const BoundaryFacet& f : mesh.boundary) {
    for (int k = 0; k < D; ++k) on_boundary[mesh.cells[f.cell].vertices[facet_vertex(f.facet, k)]] = true;
  }
  const Mesh<D> old = mesh;
  mesh.cells.clear();
  mesh.roots.clear();
  for (Index c = 0; c < old.cell_count(); ++c) {
    const std::array<Index, D + 1>& corners = old.cells[c].vertices;
    if (!std::ranges::all_of(corners, [&](Index v) { return on_boundary[v]; })) {
      add_root<D>(mesh, corners, old.roots[c]);
      continue;
    }
    mesh.points.push_back(centroid<D>(old.corners(c)));
    mesh.vertex_parents.push_back({-1, -1});
    for (int i = 0; i <= D; ++i) {
      std::array<Index, D + 1> vertices;
      for (int k = 0; k < D; ++k) vertices[k] = corners[facet_vertex(i, k)];
      vertices[D] = mesh.vertex_count() - 1;  // the centroid has a colour of its own, the highest
      Root<D> root = old.roots[c];
      root.parts.fill(-1);
      root.parts[D] = old.roots[c].parts[i];
      add_root<D>(mesh, vertices, root);
    }
  }
  mesh.index();
  return mesh.vertex_count() - old.vertex_count();
}

template <int D>
double typical_aspect_ratio(const Mesh<D>& mesh) {
  double sum = 0;
  for (const Cell<D>& cell : mesh.cells)
    sum += mesh.roots[cell.root].aspect_ratio * mesh.roots[cell.root].aspect_ratio;
  return std::sqrt(sum / mesh.cell_count());
}

std::string describe_point(std::span<const double> point) {
  std::string text;
  for (const double x : point) text += fmt::format("{}{:.10g}", text.empty() ? "(" : ", ", x);
  return text + ")";
}

template struct Mesh<2>;
template struct Mesh<3>;
template Mesh<2> initial_mesh<2>(const model::Mesh&, model::MeshSize);
template Mesh<3> initial_mesh<3>(const model::Mesh&, model::MeshSize);
template double typical_aspect_ratio(const Mesh<2>&);
template double typical_aspect_ratio(const Mesh<3>&);
template Index split_pinned_cells(Mesh<2>&);
template Index split_pinned_cells(Mesh<3>&);

}  // namespace infsup::fast::detail
