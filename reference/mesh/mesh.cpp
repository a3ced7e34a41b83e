// Which cells, facets and vertices belong together.
#include "reference/mesh/mesh.hpp"

#include <algorithm>
#include <map>

namespace infsup::reference::detail {

Mesh initial_mesh(const model::Mesh& mesh, model::MeshSize size) {
  const int d = mesh.dimension;
  Mesh result{d, std::vector<std::vector<Rational>>(mesh.vertex_count()), {}, size};
  for (Index v = 0; v < mesh.vertex_count(); ++v) {
    for (int k = 0; k < d; ++k) result.vertices[v].push_back(to_rational(mesh.coordinates[v * d + k]));
  }
  for (Index T = 0; T < mesh.cell_count(); ++T) {
    Cell cell{{}, {}, d, mesh.regions[T], T};
    for (int i = 0; i <= d; ++i) {
      cell.vertices.push_back(mesh.cells[T * (d + 1) + i]);
      cell.parts.push_back(mesh.facet_parts[T * (d + 1) + i]);
    }
    result.cells.push_back(cell);
  }
  return result;
}

std::vector<Index> facet_vertices(const Cell& cell, int facet) {
  std::vector<Index> vertices = cell.vertices;
  vertices.erase(vertices.begin() + facet);
  std::ranges::sort(vertices);
  return vertices;
}

std::vector<Facet> boundary_facets(const Mesh& mesh) {
  std::vector<Facet> facets;
  for (Index T = 0; T < mesh.cell_count(); ++T) {
    for (int i = 0; i <= mesh.dimension; ++i) {
      if (mesh.cells[T].parts[i] != interior) facets.push_back({T, i});
    }
  }
  return facets;
}

std::vector<bool> boundary_vertices(const Mesh& mesh) {
  std::vector<bool> on_boundary(mesh.vertex_count());
  for (const auto [T, i] : boundary_facets(mesh)) {
    for (const Index v : facet_vertices(mesh.cells[T], i)) on_boundary[v] = true;
  }
  return on_boundary;
}

std::vector<std::vector<std::optional<Index>>> neighbours(const Mesh& mesh) {
  std::vector result(mesh.cell_count(), std::vector<std::optional<Index>>(mesh.dimension + 1));
  std::map<std::vector<Index>, Facet> first_seen;
  for (Index T = 0; T < mesh.cell_count(); ++T) {
    for (int i = 0; i <= mesh.dimension; ++i) {
      const auto [entry, is_new] = first_seen.emplace(facet_vertices(mesh.cells[T], i), Facet{T, i});
      if (is_new) continue;
      const Facet other = entry->second;
      result[T][i] = other.cell;
      result[other.cell][other.index] = T;
    }
  }
  return result;
}

std::vector<Index> pieces(const Mesh& mesh) {
  std::vector<std::vector<Index>> adjacent(mesh.vertex_count());
  for (const Cell& cell : mesh.cells) {
    for (const Index v : cell.vertices) {
      adjacent[v].insert(adjacent[v].end(), cell.vertices.begin(), cell.vertices.end());
    }
  }
  std::vector<Index> piece(mesh.vertex_count(), -1);
  for (Index start = 0, count = 0; start < mesh.vertex_count(); ++start) {
    if (piece[start] >= 0) continue;
    for (std::vector<Index> open{start}; !open.empty();) {
      const Index v = open.back();
      open.pop_back();
      if (piece[v] < 0) open.insert(open.end(), adjacent[v].begin(), adjacent[v].end());
      piece[v] = count;
    }
    ++count;
  }
  return piece;
}

}  // namespace infsup::reference::detail
