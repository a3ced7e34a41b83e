// Which cells share a facet, and whether they form a manifold with boundary.
#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <numeric>

#include "model/mesh/raw_mesh.hpp"

namespace infsup::model::detail {
namespace {

// Around each vertex the cells must hang together through facets.
void check_vertex_stars(const RawMesh& mesh, const Sides& sides) {
  const int corners = mesh.dimension + 1;
  std::vector<bool> reached(mesh.cells.size());
  std::vector<Index> first_cell(mesh.vertex_count(), -1);
  std::vector<Index> pending;
  for (Index start = 0; start < std::ssize(mesh.cells); ++start) {
    if (reached[start]) continue;
    const Index v = mesh.cells[start];
    if (first_cell[v] >= 0) {
      mesh.fail(fmt::format(
          "the mesh is not a manifold: the elements {} and {} touch at node {}, but no chain "
          "of common facets around it joins them",
          mesh.element_numbers[first_cell[v]], mesh.element_numbers[start / corners], mesh.node_numbers[v]));
    }
    first_cell[v] = start / corners;
    reached[start] = true;
    for (pending = {start}; !pending.empty();) {
      const Index corner = pending.back();
      pending.pop_back();
      for (Index side = corner - corner % corners, end = side + corners; side < end; ++side) {
        if (side == corner || sides.across[side] < 0) continue;
        Index next = sides.across[side] - sides.across[side] % corners;
        while (mesh.cells[next] != v) ++next;
        if (!reached[next]) pending.push_back(next);
        reached[next] = true;
      }
    }
  }
}

// In space, each edge of the boundary must lie on two of its facets only.
void check_boundary_edges(const RawMesh& mesh, const Sides& sides) {
  std::vector<std::pair<SimplexKey, Index>> edges;
  for (const auto& [key, side] : sides.sorted) {
    for (int i = 0; sides.across[side] < 0 && i < 3; ++i) {
      edges.emplace_back(simplex_key(std::span(key).first(3), i), side / 4);
    }
  }
  std::ranges::sort(edges);
  for (std::size_t i = 2; i < edges.size(); ++i) {
    if (edges[i].first != edges[i - 2].first) continue;
    mesh.fail(
        fmt::format("the mesh is not a manifold: more than two boundary facets meet at the edge between "
                    "the nodes {} and {} of the elements {} and {}",
                    mesh.node_numbers[edges[i].first[0]], mesh.node_numbers[edges[i].first[1]],
                    mesh.element_numbers[edges[i - 2].second], mesh.element_numbers[edges[i].second]));
  }
}

}  // namespace

SimplexKey simplex_key(std::span<const Index> vertices, int without) {
  SimplexKey key;
  for (int i = 0; i < 4; ++i) {
    key[i] = i < std::ssize(vertices) && i != without ? vertices[i] : std::numeric_limits<Index>::max();
  }
  for (const auto& [i, j] : {std::pair{0, 1}, {2, 3}, {0, 2}, {1, 3}, {1, 2}}) {
    if (key[j] < key[i]) std::swap(key[i], key[j]);
  }
  return key;
}

Sides connect_sides(const RawMesh& mesh) {
  const int corners = mesh.dimension + 1;
  Sides sides{{}, std::vector<Index>(mesh.cells.size(), -1)};
  sides.sorted.reserve(mesh.cells.size());
  for (Index side = 0; side < std::ssize(mesh.cells); ++side) {
    sides.sorted.emplace_back(simplex_key(mesh.cell(side / corners), side % corners), side);
  }
  std::ranges::sort(sides.sorted);
  for (std::size_t i = 1; i < sides.sorted.size(); ++i) {
    if (sides.sorted[i].first != sides.sorted[i - 1].first) continue;
    const Index a = sides.sorted[i - 1].second;
    const Index b = sides.sorted[i].second;
    if (sides.across[a] >= 0) {
      mesh.fail(fmt::format("the mesh is not a manifold: the elements {}, {} and {} share one {}",
                            mesh.element_numbers[sides.across[a] / corners],
                            mesh.element_numbers[a / corners], mesh.element_numbers[b / corners],
                            mesh.dimension == 2 ? "edge" : "face"));
    }
    sides.across[a] = b;
    sides.across[b] = a;
  }
  return sides;
}

void check_manifold(const RawMesh& mesh, const Sides& sides) {
  check_vertex_stars(mesh, sides);
  if (mesh.dimension == 3) check_boundary_edges(mesh, sides);
}

}  // namespace infsup::model::detail
